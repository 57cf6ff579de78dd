import { DEFAULT_ACCOUNTING } from "@/lib/files/export/accounting";
import { codeFor } from "../../support/authenticator";

// Who may use each page, route and action. The subject is NORD: `manager` and `staff` work for it, and `rival`
// manages another member. Whoever is not listed for an entry must be refused, and must change nothing.

export const ROLES = ["admin", "auditor", "manager", "staff", "rival", "anonymous"];

const ANYONE = ROLES;
const USERS = ["admin", "auditor", "manager", "staff", "rival"];
const ADMIN = ["admin"];
const OVERSEERS = ["admin", "auditor"];
const READERS = ["admin", "auditor", "manager", "staff"];
const EDITORS = ["admin", "manager", "staff"];
const MANAGERS = ["admin", "manager"];
const NO_ONE = [];

/** [file's address, address to try if that differs (perhaps made from the caller's own carrier), who is allowed] */
export const pages = ({ final, open, draft, corrected, nord, scenario, imported }) => [
  ["/", null, USERS],
  ["/login", null, ANYONE],
  ["/setup", null, ANYONE],
  ["/link/[token]", "/link/unknown", ANYONE],
  ["/two-step", null, USERS],
  ["/account", null, USERS],
  ["/tokens", null, USERS],
  ["/settings", null, ADMIN],
  ["/carriers", null, OVERSEERS],
  ["/terminals", null, USERS],
  ["/distances", null, OVERSEERS],
  ["/terms", null, USERS],
  ["/users", null, [...OVERSEERS, "manager", "rival"]],
  ["/contracts", null, USERS],
  ["/contracts", "/contracts?carrier=NORD", READERS],
  ["/history", null, USERS],
  ["/history", "/history?carrier=NORD", READERS],
  ["/payments", null, USERS],
  ["/payments", "/payments?carrier=NORD", READERS],
  ["/notices", null, USERS],
  ["/audit", null, OVERSEERS],
  ["/bookkeeping", null, USERS],
  ["/bookkeeping/[carrierId]", `/bookkeeping/${nord}`, READERS],
  ["/imports", null, USERS],
  ["/imports/[importId]", `/imports/${imported}`, READERS],
  ["/what-if", null, OVERSEERS],
  ["/what-if/new", null, ADMIN],
  ["/what-if/[scenarioId]", `/what-if/${scenario}`, OVERSEERS],
  ["/periods", null, USERS],
  ...[open, final, draft].flatMap((period) => [
    ["/periods/[periodId]/plan", `/periods/${period}/plan`, USERS],
    ["/periods/[periodId]/plan", `/periods/${period}/plan?carrier=NORD`, READERS],
  ]),
  ["/periods/[periodId]/disputes", `/periods/${corrected}/disputes`, USERS],
  ["/periods/[periodId]/review", `/periods/${corrected}/review`, OVERSEERS],
  ["/periods/[periodId]/statements/[carrierId]", `/periods/${corrected}/statements/${nord}`, READERS],
  ["/periods/[periodId]/statements/[carrierId]", (own) => `/periods/${corrected}/statements/${own}`, USERS],
  ["/periods/[periodId]", `/periods/${open}`, OVERSEERS],
  ["/periods/[periodId]/review", `/periods/${final}/review`, OVERSEERS],
  ["/periods/[periodId]/reports/[carrierId]", `/periods/${open}/reports/${nord}`, READERS],
  ["/periods/[periodId]/reports/[carrierId]", `/periods/${final}/reports/${nord}`, READERS],
  ["/periods/[periodId]/statements/[carrierId]", `/periods/${final}/statements/${nord}`, READERS],
  ["/periods/[periodId]/statements/[carrierId]", `/periods/${draft}/statements/${nord}`, OVERSEERS],
];

export const LISTS = {
  carriers: OVERSEERS,
  terminals: USERS,
  distances: OVERSEERS,
  contracts: USERS,
  lanes: USERS,
  costs: USERS,
  "coalition-costs": OVERSEERS,
};

/** These are one member's books, so an overseer must say whose. */
const PER_CARRIER = ["xero", "quickbooks", "datev", "sepa"];
export const EXPORTS = ["statement", "payments", "journal", ...PER_CARRIER, "pdf"];

/** [method and file's address, address to try if that differs, who is allowed, form to send] */
export const routes = ({ final, open, draft, run, imported, importRun, lane }) => [
  [
    "PUT /api/v1/periods/[periodId]/cost-table",
    `/api/v1/periods/${open}/cost-table`,
    ADMIN,
    { file: csv("coalition,cost", "NORD,5") },
  ],
  ["GET /api/health", null, ANYONE],
  ["GET /api/auth/[...nextauth]", "/api/auth/session", ANYONE],
  ["POST /api/auth/[...nextauth]", "/api/auth/_log", ANYONE, {}],
  ["GET /api/v1/openapi.json", null, ANYONE],
  ...["me", "carriers", "terminals", "lanes", "periods", "settlements"].map((path) => [
    `GET /api/v1/${path}`,
    null,
    USERS,
  ]),
  ...["lanes", "settlements"].map((path) => [`GET /api/v1/${path}`, `/api/v1/${path}?carrier=NORD`, READERS]),
  ["GET /api/v1/lanes/[laneId]", `/api/v1/lanes/${lane}`, READERS],
  ["GET /api/v1/periods/[periodId]", `/api/v1/periods/${final}`, USERS],
  ["GET /api/v1/periods/[periodId]/reports/[carrier]", `/api/v1/periods/${final}/reports/NORD`, READERS],
  ["GET /api/v1/runs/[runId]", `/api/v1/runs/${run}`, OVERSEERS],
  ["GET /api/v1/runs/[runId]", `/api/v1/runs/${importRun}`, READERS],
  ["GET /api/v1/imports/[importId]/rejected", `/api/v1/imports/${imported}/rejected`, READERS],
  ...Object.entries(LISTS).map(([list, allowed]) => [
    "GET /api/v1/lists/[list]",
    `/api/v1/lists/${list}?periodId=${open}`,
    allowed,
  ]),
  ...["contracts", "lanes", "costs"].map((list) => [
    "GET /api/v1/lists/[list]",
    `/api/v1/lists/${list}?periodId=${open}&carrier=NORD`,
    READERS,
  ]),
  ["GET /api/v1/exports/history", null, USERS],
  ["GET /api/v1/exports/history", "/api/v1/exports/history?carrier=NORD", READERS],
  ...["settlement", ...EXPORTS.map((format) => `exports/${format}`)].flatMap((path) => {
    const name = `GET /api/v1/periods/[periodId]/${path.replace(/\/.*/, "/[format]")}`;
    const named = [name, `/api/v1/periods/${final}/${path}?carrier=NORD`, READERS];
    if (PER_CARRIER.includes(path.split("/")[1])) return [named];
    return [
      named,
      [name, `/api/v1/periods/${final}/${path}`, USERS],
      [name, `/api/v1/periods/${draft}/${path}`, OVERSEERS],
    ];
  }),
  ["GET /api/v1/periods/[periodId]/plan/[part]", `/api/v1/periods/${final}/plan/round-trips`, USERS],
  ["GET /api/v1/periods/[periodId]/plan/[part]", `/api/v1/periods/${final}/plan/round-trips?carrier=NORD`, READERS],
  ["GET /api/v1/periods/[periodId]/plan/[part]", `/api/v1/periods/${final}/plan/freight?carrier=NORD`, READERS],
  ["GET /api/v1/periods/[periodId]/plan/[part]", `/api/v1/periods/${draft}/plan/round-trips?carrier=NORD`, OVERSEERS],
];

export const csv = (...lines) => new File([lines.join("\n")], "upload.csv");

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

/** [method and file's address, address, who is allowed, JSON to send]. The API's own test makes the allowed calls. */
export function writes({ open, lane, settlement, payment }) {
  const ids = { periodId: open, carrier: "NORD", laneId: lane, settlementId: settlement, paymentId: payment };
  const contract = { ...LINK, trips: 1, validFrom: "2100-01-01" };
  const report = { version: 0, figures: { fuel: "1" }, lanes: [] };
  return [
    ["POST /lanes", EDITORS, { ...contract, carrier: "NORD" }],
    ["PUT /lanes/[laneId]", EDITORS, { ...contract, carrier: "NORD" }],
    ["PUT /lanes/[laneId]", ADMIN, { ...contract, carrier: "RHEI" }],
    ["DELETE /lanes/[laneId]", EDITORS],
    ["POST /periods", ADMIN, { startsOn: "2100-01-01", endsOn: "2100-01-31", source: "lanes" }],
    ["PUT /periods/[periodId]/reports/[carrier]", EDITORS, report],
    ["PUT /periods/[periodId]/reports/[carrier]", MANAGERS, { ...report, submit: true }],
    ["POST /periods/[periodId]/reports/[carrier]/approve", ADMIN, { version: 1 }],
    ["POST /periods/[periodId]/reports/[carrier]/return", ADMIN, { reason: "X" }],
    ["POST /periods/[periodId]/runs", ADMIN, {}],
    ["POST /settlements/[settlementId]/publish", ADMIN],
    ["POST /settlements/[settlementId]/finalise", ADMIN, {}],
    ["POST /payments/[paymentId]/remittances", MANAGERS, { amount: "0.01", paidOn: "2026-01-01", undo: true }],
  ].map(([route, allowed, body]) => {
    const name = route.replace(" ", " /api/v1");
    return [name, name.split(" ")[1].replace(/\[(\w+)\]/g, (_, key) => ids[key]), allowed, body];
  });
}

/**
 * [action, who is allowed, its input]. They run in this order, and every allowed call must succeed, so each input is
 * made afresh for the role at hand. `id` runs a query and returns its first value. An action that can succeed only
 * once is listed for each of its roles, naming the others as `alsoAllowed`.
 */
export function actions({ open, draft, final, nord, password, scenario, imported, seen }, id) {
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
    ["applyImportAction", ["staff"], () => ({ importId: imported, seen }), { alsoAllowed: MANAGERS }],
    ["createImportAction", [...EDITORS, "rival"], () => ({ kind: "contracts", pasted: "origin" })],
    ["createImportAction", ADMIN, () => ({ kind: "terminals", pasted: "code" })],
    ["updateImportAction", EDITORS, ownImport],
    ["discardImportAction", MANAGERS, ownImport, { alsoAllowed: ["staff"] }],
    ["markReadAction", USERS, () => ({ newestId: "z" })],
    ["publishSettlementAction", ADMIN, settlement],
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
