import { DEFAULT_ACCOUNTING } from "@/lib/files/export/accounting";
import { codeFor } from "../../support/authenticator";
import { csv } from "../../support/files";
import { fleetsFile, ordersFile } from "./orders";
import { ADMIN, EDITORS, MANAGERS, NO_ONE, USERS } from "./roles";

const TERMS = {
  rule: "wrsm",
  basis: "actual",
  capacity: 33,
  loadedRate: 1.5,
  emptyRate: 1.2,
  handlingRate: 4,
  roadFactor: 1.2,
  detourLimit: 1.3,
};
const SECRET = "GEZDGNBVGY3TQOJQGEZDGNBVGY3TQOJQ";
const LINK = { origin: "HAM", destination: "MUC" };

/**
 * [action, who is allowed, its input]. They run in this order, and every allowed call must succeed, so each input is
 * made afresh for the role at hand. `id` runs a query and returns its first value. An action that can succeed only
 * once is listed for each of its roles, naming the others as `alsoAllowed`.
 */
export function actions({ open, draft, final, nord, password, scenario, imported, seen, ordering }, id) {
  const report = { periodId: open, carrierId: nord };
  const version = () => id(`SELECT version FROM "Report" WHERE "periodId" = '${open}' AND "carrierId" = '${nord}'`);
  const settlement = async () => ({
    settlementId: await id(`SELECT id FROM "Settlement" WHERE "periodId" = '${draft}'`),
  });
  const invited = () => id(`SELECT id FROM "User" WHERE email = 'admin.new@example.com'`);
  const filled = async () => ({
    ...report,
    version: await version(),
    fuel: 1,
    lanes: JSON.stringify([{ ...LINK, trips: 1 }]),
  });
  const ownImport = async () => ({
    importId: await id(`SELECT id FROM "Import" WHERE "carrierId" = '${nord}' AND "appliedAt" IS NULL`),
  });
  const ordered = { periodId: ordering, carrierId: nord };
  const fleet = { depot: "HAM", trucks: 1, capacity: 33, availableFrom: "2100-01-01" };
  const newPassword = { token: "unknown", password: "a long enough password" };
  return [
    [
      "createAllianceAction",
      NO_ONE,
      () => ({
        ...newPassword,
        allianceName: "X",
        currency: "EUR",
        locale: "en-GB",
        name: "X",
        email: "x@example.com",
      }),
    ],
    ["loadDemoAction", NO_ONE, () => ({ token: "unknown" })],
    ["redeemLinkAction", NO_ONE, () => newPassword],
    ["changePasswordAction", USERS, () => ({ current: password, password })],
    ["endOwnSessionsAction", USERS, () => ({})],
    ["requestMailedCodeAction", NO_ONE, () => ({})],
    ["offerTwoStepAction", USERS, () => ({})],
    ["enrolTwoStepAction", USERS, () => ({ secret: SECRET, code: codeFor(SECRET) })],
    ["renewRecoveryCodesAction", USERS, () => ({})],
    ["turnOffTwoStepAction", USERS, () => ({})],
    ["createTokenAction", USERS, (role) => ({ name: role, access: "read" })],
    [
      "revokeTokenAction",
      ["manager"],
      async () => ({ tokenId: await id(`SELECT id FROM "ApiToken" WHERE name = 'staff'`) }),
      { alsoAllowed: EDITORS },
    ],
    ["requestResetAction", NO_ONE, () => ({ email: "staff@example.com" })],
    ["applyImportAction", ["staff"], () => ({ importId: imported, seen, ordering }), { alsoAllowed: MANAGERS }],
    ["createImportAction", [...EDITORS, "rival"], () => ({ kind: "contracts", pasted: "origin" })],
    ["createImportAction", ADMIN, () => ({ kind: "terminals", pasted: "code" })],
    ["updateImportAction", EDITORS, ownImport],
    ["discardImportAction", MANAGERS, ownImport, { alsoAllowed: ["staff"] }],
    ["markReadAction", USERS, () => ({ newestId: "z" })],
    ["publishSettlementAction", ADMIN, async () => ({ ...(await settlement()), acceptFlags: "on" })],
    [
      "raiseDisputeAction",
      ["manager"],
      async () => ({ ...(await settlement()), carrierId: nord, line: "share", message: "Why?" }),
    ],
    [
      "answerDisputeAction",
      MANAGERS,
      async () => ({ disputeId: await id(`SELECT id FROM "Dispute" WHERE "closedAt" IS NULL`), message: "So." }),
    ],
    ["acceptStatementAction", ["manager"], async () => ({ ...(await settlement()), carrierId: nord })],
    ["finaliseSettlementAction", ADMIN, async () => ({ ...(await settlement()), acceptLoss: "on" })],
    [
      "recordPaymentAction",
      MANAGERS,
      async () => ({
        paymentId: await id(
          `SELECT p.id FROM "Payment" p JOIN "Settlement" s ON s.id = p."settlementId" WHERE s."periodId" = '${draft}' AND "payeeId" = '${nord}'`,
        ),
        amount: "0.01",
        paidOn: "2026-01-01",
      }),
    ],
    ["saveBankAction", MANAGERS, () => ({ carrierId: nord, holder: "N", iban: "DE89370400440532013000" })],
    ["saveAccountingAction", MANAGERS, () => ({ carrierId: nord, ...DEFAULT_ACCOUNTING })],
    ["createScenarioAction", ADMIN, () => ({ name: "X", periodId: final, leaving: "NORD" })],
    ["rerunScenarioAction", ADMIN, () => ({ scenarioId: scenario })],
    ["deleteScenarioAction", ADMIN, () => ({ scenarioId: scenario })],
    ["startCorrectionAction", ADMIN, () => ({ periodId: final, reason: "X" })],
    ["dropCorrectionAction", ADMIN, () => ({ periodId: final })],
    [
      "updatePeriodAction",
      ADMIN,
      () => ({ periodId: open, source: "lanes", priceIndex: 1, reportsDueOn: "2020-01-01" }),
    ],
    ["estimateReportAction", ADMIN, () => report],
    ["estimateReportAction", ADMIN, () => ({ ...report, withdraw: "on" })],
    [
      "releasePlanAction",
      ADMIN,
      async () => ({ periodId: open, digest: await id(`SELECT digest FROM "Plan" WHERE "periodId" = '${open}'`) }),
    ],
    ["startPlanAction", ADMIN, () => ({ periodId: open })],
    ["updateAllianceAction", ADMIN, () => ({ section: "general", name: "Renamed", locale: "en-GB" })],
    ["saveCarrierAction", ADMIN, () => ({ code: "NEW", name: "New", joinedOn: "2100-01-01" })],
    ["importCarriersAction", ADMIN, () => ({ file: csv("code", "NEW"), joinedOn: "2100-01-01" })],
    [
      "deleteCarrierAction",
      ADMIN,
      async () => ({ carrierId: await id(`SELECT id FROM "Carrier" WHERE code = 'NEW'`) }),
    ],
    ["saveTerminalAction", ADMIN, () => ({ code: "NEW" })],
    ["importTerminalsAction", ADMIN, () => ({ file: csv("code", "NEW") })],
    ["deleteTerminalAction", ADMIN, () => ({ code: "NEW" })],
    ["saveDistanceAction", ADMIN, () => ({ ...LINK, km: 790 })],
    ["importDistancesAction", ADMIN, () => ({ file: csv("origin,destination,km", "HAM,MUC,791") })],
    ["deleteDistanceAction", ADMIN, () => LINK],
    ["saveTermsAction", ADMIN, () => ({ ...TERMS, validFrom: "2100-01-01" })],
    [
      "deleteTermsAction",
      ADMIN,
      async () => ({ termsId: await id(`SELECT id FROM "Terms" WHERE "validFrom" = '2100-01-01'`) }),
    ],
    [
      "inviteUserAction",
      MANAGERS,
      (role) => ({ name: "New", email: `${role}.new@example.com`, role: "staff", carrierId: nord }),
    ],
    ["issueUserLinkAction", MANAGERS, async () => ({ userId: await invited() })],
    [
      "issueUserLinkAction",
      ADMIN,
      async () => ({ userId: await id(`SELECT id FROM "User" WHERE email = 'staff@example.com'`) }),
    ],
    ["logOutUsersAction", MANAGERS, async () => ({ userId: await invited() })],
    ["resetTwoStepAction", ADMIN, async () => ({ userId: await invited() })],
    ["updateUserAction", MANAGERS, async () => ({ userId: await invited(), name: "Renamed", role: "manager" })],
    ["removeUserAction", ["manager"], async () => ({ userId: await invited() }), { alsoAllowed: ADMIN }],
    [
      "saveContractAction",
      EDITORS,
      (role) => ({ ...LINK, carrierId: nord, trips: 1, validFrom: "2100-01-01", reference: role }),
    ],
    [
      "importContractsAction",
      EDITORS,
      () => ({ file: csv("carrier,origin,destination,trips", "NORD,HAM,VIE,1"), validFrom: "2100-01-01" }),
    ],
    [
      "deleteContractAction",
      EDITORS,
      async () => ({ contractId: await id(`SELECT id FROM "ContractLane" WHERE "validFrom" = '2100-01-01'`) }),
    ],
    ["saveFleetAction", EDITORS, () => ({ ...fleet, carrierId: nord })],
    [
      "deleteFleetAction",
      EDITORS,
      async () => ({ fleetId: await id(`SELECT id FROM "CarrierFleet" WHERE "availableFrom" > '2100'`) }),
    ],
    ["importFleetsAction", EDITORS, () => ({ file: fleetsFile("NORD") })],
    [
      "saveOrderAction",
      EDITORS,
      (role) => ({ ...ordered, ...LINK, reference: role, pallets: 1, pickupFrom: "2098-02-03" }),
    ],
    [
      "deleteOrderAction",
      EDITORS,
      async (role) => ({
        ...ordered,
        reference: role,
        version: await id(`SELECT version FROM "Report" WHERE "periodId" = '${ordering}'`),
      }),
    ],
    ["importOrdersAction", EDITORS, () => ({ ...ordered, file: ordersFile("2098-02-03", "NORD") })],
    ["openPeriodAction", ADMIN, () => ({ startsOn: "2100-01-01", endsOn: "2100-01-31", source: "lanes" })],
    [
      "deletePeriodAction",
      ADMIN,
      async () => ({ periodId: await id(`SELECT id FROM "Period" WHERE "startsOn" = '2100-01-01'`) }),
    ],

    ["readReportFileAction", EDITORS, () => ({ ...report, kind: "costs", file: csv("fuel", "1") })],
    ["importReportsAction", ADMIN, () => ({ periodId: open, costs: csv("carrier,fuel", "NORD,1") })],
    ["saveReportAction", EDITORS, filled],
    ["saveReportAction", ["manager"], async () => ({ ...(await filled()), submit: "on" }), { alsoAllowed: ADMIN }],
    ["returnReportAction", ADMIN, () => ({ ...report, reason: "Check it" })],
    ["saveReportAction", ADMIN, async () => ({ ...(await filled()), submit: "on" }), { alsoAllowed: ["manager"] }],
    [
      "approveReportsAction",
      ADMIN,
      async () => ({
        periodId: open,
        acceptFlags: "on",
        reports: await id(
          `SELECT json_agg(r)::text FROM (SELECT "carrierId", version FROM "Report" WHERE status = 'submitted') r`,
        ),
      }),
    ],
    ["startRunAction", ADMIN, () => ({ periodId: open })],
    ["cancelRunAction", ADMIN, async () => ({ runId: await id(`SELECT id FROM "Run" WHERE status = 'queued'`) })],
    ["logOutUsersAction", ADMIN, () => ({})],
  ];
}
