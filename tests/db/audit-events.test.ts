import { expect, it } from "vitest";
import { MOST_EDITS } from "@/lib/audit/store-event";
import { digestOf } from "@/lib/base/digest";
import { recordPayment } from "@/lib/server/books/payments/record-payment";
import { remittanceSeal } from "@/lib/server/books/settlements/seal";
import { verifyBooks } from "@/lib/server/books/verify/verify-books";
import { hashEntry } from "@/lib/server/core/audit/record";
import { db } from "@/lib/server/core/db";
import { updateAlliance } from "@/lib/server/identity/alliance/update-alliance";
import { createTokenFor } from "@/lib/server/identity/tokens/create-token";
import { updateUser } from "@/lib/server/identity/users/update-user";
import { importCarriers } from "@/lib/server/network/carriers/import-carriers";
import { saveBank } from "@/lib/server/network/carriers/save-bank";
import { saveCarrier } from "@/lib/server/network/carriers/save-carrier";
import { deleteDistance } from "@/lib/server/network/distances/delete-distance";
import { importTerminals } from "@/lib/server/network/terminals/import-terminals";
import { saveTerminal } from "@/lib/server/network/terminals/save-terminal";
import { saveTerms } from "@/lib/server/network/terms/save-terms";
import { openPeriod } from "@/lib/server/periods/open-period";
import { importReports } from "@/lib/server/periods/reports/import-reports";
import { saveReport } from "@/lib/server/periods/reports/save-report";
import { listAudit } from "@/lib/server/workflows/audit/list-audit";
import {
  addUser,
  csv,
  finalise,
  MARCH,
  paperAlliance,
  refusal,
  setUpAlliance,
  TERMS,
  withFreshDatabase,
  withManager,
} from "./support";

withFreshDatabase();

const [OLD_IBAN, NEW_IBAN] = ["DE89370400440532013000", "GB29NWBK60161331926819"];

const latest = async (admin) => (await listAudit(admin, {})).rows[0];
const actionsFor = async (admin, carrier) =>
  (await listAudit(admin, { carrier })).rows.map((row) => row.action).reverse();

it("logs the parsed values before and after, whatever else a request carries", async () => {
  const { admin, ids } = await setUpAlliance(["A"]);
  const padding = Object.fromEntries(Array.from({ length: 600 }, (_, index) => [`field${index}`, ""]));
  await saveBank(admin, { carrierId: ids.A, holder: "A Ltd", iban: OLD_IBAN });
  await saveBank(admin, { carrierId: ids.A, holder: " A Ltd ", iban: "gb29 nwbk 6016 1331 9268 19", ...padding, x: 1 });
  const entry = await latest(admin);
  expect(entry).toMatchObject({ action: "carrier.bank_changed", carrier: "A" });
  expect(JSON.parse(entry.details)).toEqual({
    before: { holder: "A Ltd", iban: OLD_IBAN, bic: null, address: null },
    after: { holder: "A Ltd", iban: NEW_IBAN, bic: null, address: null },
  });
  expect(entry.shown.change.changed).toEqual([{ label: "IBAN", before: OLD_IBAN, after: NEW_IBAN }]);

  const payments = { section: "payments", paymentRoute: "clearing", paymentDays: "14", holder: "Pool", iban: OLD_IBAN };
  await updateAlliance(admin, { ...payments, ...padding });
  expect((await latest(admin)).shown.change.changed.map(Object.values)).toEqual([
    ["Members pay", "Each other", "Through the clearing account"],
    ["Clearing account's holder", "", "Pool"],
    ["Clearing account's IBAN", "", OLD_IBAN],
  ]);

  const { id: termsId } = await db().terms.findFirstOrThrow();
  await saveTerms(admin, { ...TERMS, termsId, loadedRate: "1.2345", emptyRate: "1.00" });
  expect((await latest(admin)).shown.change).toMatchObject({
    name: "1 Jan 2026",
    changed: [{ label: "Loaded rate", before: "€1.00", after: "€1.2345" }],
  });
});

it("keeps only the catalogue's fields of a row, and logs nothing for a refusal", async () => {
  const { admin, manager } = await withManager();
  await updateUser(admin, { userId: manager.userId, name: "Maria", role: "staff" });
  expect(Object.keys(JSON.parse((await latest(admin)).details).after)).toEqual(["disabledAt", "email", "name", "role"]);
  expect(await refusal(() => deleteDistance(admin, { origin: "X", destination: "Y" }))).toContain("does not exist");
});

it("logs which of a report's lanes changed, in whatever order they come", async () => {
  const { admin, ids } = await setUpAlliance(["A"]);
  await importTerminals(admin, { file: csv("code", "X", "Y", "Z") });
  const key = { periodId: await openPeriod(admin, { ...MARCH, source: "lanes" }), carrierId: ids.A };
  const lanes = (...rows) => rows.map(([origin, destination, trips]) => ({ origin, destination, trips }));
  await saveReport(admin, { ...key, version: 0, tolls: "10", lanes: lanes("XY1", "XY2", "YZ3", "ZX4") });
  await saveReport(admin, { ...key, version: 1, tolls: "842.5", lanes: lanes("XY5", "YX6", "YZ3", "XY1") });
  const [{ shown }] = (await listAudit(admin, { q: "842.50" })).rows;
  expect(shown.change.changed).toEqual([{ label: "Tolls", before: "€10.00", after: "€842.50" }]);
  expect(
    shown.edits.listed.map(({ effect, name, changed }) => [effect, name, ...changed.flatMap(Object.values)]),
  ).toEqual([
    ["changed", "X to Y", "Trips", "2", "5"],
    ["added", "Y to X", "Trips", "", "6"],
    ["removed", "Z to X", "Trips", "4", ""],
  ]);
});

it("bounds a large upload, counts all of it, and lists the rare kinds of change", async () => {
  const { admin } = await setUpAlliance(["A", "B", "C"]);
  const codes = Array.from({ length: 30 }, (_, index) => `T${index}`);
  await importTerminals(admin, { file: csv("code", ...codes) });
  const periodId = await openPeriod(admin, { ...MARCH, source: "lanes" });
  const links = codes.flatMap((from) => codes.filter((to) => to !== from).map((to) => `A,${from},${to},1`));
  await importReports(admin, {
    periodId,
    lanes: csv("carrier,origin,destination,trips", ...links),
    costs: csv("carrier,other", "A,100", "B,200"),
  });
  const { carrier, details, shown } = await latest(admin);
  expect(carrier).toBe("A+B");
  expect(details.length).toBeLessThan(25_000);
  expect(shown.edits.counts).toMatchObject([
    { noun: "Lane", added: 870 },
    { noun: "Report", added: 2 },
  ]);
  expect(shown.edits.unlisted).toBe(872 - MOST_EDITS);
  expect(shown.edits.listed.at(-1).changed).toContainEqual({ label: "Other costs", before: "", after: "€200.00" });
});

it("finds all that was done to a carrier, and nothing done to another", async () => {
  const { admin, ids, periodId } = await paperAlliance();
  await finalise(admin, periodId);
  const payment = await db().payment.findFirstOrThrow({ where: { payerId: ids.B } });
  await recordPayment(admin, { paymentId: payment.id, amount: "10", paidOn: "2026-04-20" });
  await saveCarrier(admin, { carrierId: ids.B, name: "Bravo", joinedOn: "2026-01-01" });
  const file = csv("code,name", "A,Carrier A", "B,Bravo Ltd", "BB,Double", "_,Line", "%,Percent");
  await importCarriers(admin, { file, joinedOn: "2026-06-01" });
  await createTokenFor((await addUser(admin, "staff", ids.B)).email);
  await saveTerminal(admin, { code: "HUB", kind: "exchange", [`owner-${ids.B}`]: "on" });
  await saveTerminal(admin, { code: "HUB", existing: "on", kind: "exchange", [`owner-${ids.A}`]: "on" });

  const settling = [
    ...["carrier.saved", "period.cost_table_uploaded", "report.uploaded", "report.approved"],
    ...["settlement.published", "settlement.finalised"],
  ];
  expect(await actionsFor(admin, "B")).toEqual([
    ...settling,
    ...["payment.recorded", "carrier.saved", "carrier.uploaded", "user.invited", "token.created"],
    ...["terminal.saved", "terminal.saved"],
  ]);
  expect(await actionsFor(admin, "A")).toEqual([...settling, "payment.recorded", "terminal.saved"]);
  for (const code of ["BB", "_", "%"]) expect(await actionsFor(admin, code)).toEqual(["carrier.uploaded"]);
});

it("verifies, shows and filters the entries of release 1", async () => {
  const { admin, ids, periodId } = await paperAlliance();
  await finalise(admin, periodId);
  const { email } = await addUser(admin, "staff", ids.B);
  const { id: paymentId } = await db().payment.findFirstOrThrow({ where: { payerId: ids.B } });
  const remittance = await db().remittance.create({
    data: { paymentId, amount: 1n, paidOn: new Date("2026-04-20"), note: "", recordedBy: "Admin" },
  });
  const old = [
    ["Saved a carrier", { code: " B ", name: "Carrier B", joinedOn: "2026-01-01", before: "\0", edits: 1 }],
    ["Uploaded a cost table", { members: ["A", "B"] }],
    ["Approved reports", { reports: [{ carrierId: ids.B, version: 1 }] }],
    ["Saved a terminal", { code: "C", [`owner-${ids.B}`]: "on" }],
    ["Revoked an API token", { name: "TMS", user: email }],
    ["Recorded a payment", { from: "Its former name", remittance: remittanceSeal(remittance) }],
  ];
  let last = await latest(admin);
  for (const [action, details] of old) {
    const entry = { number: last.number + 1, at: new Date(), actor: "then@example.com", action, period: null };
    const data = { ...entry, carrier: null, details: JSON.stringify(details) };
    last = await db().auditEntry.create({ data: { ...data, hash: hashEntry(last.hash, data) } });
  }
  await saveCarrier(admin, { carrierId: ids.C, name: "Charlie", joinedOn: "2026-01-01" });

  expect((await verifyBooks({ full: false })).faults).toEqual([]);
  const { rows, actions } = await listAudit(admin, { carrier: "B", q: "then@" });
  expect(rows.map(({ shown }) => shown.title).reverse()).toEqual(old.map(([action]) => action));
  expect(rows.at(-1).shown).toMatchObject({ isAsTyped: true, change: null, edits: null });
  expect(rows.at(-1).shown.facts).toContainEqual({ label: "Joined on", value: "2026-01-01" });
  expect(rows.at(2).shown.facts).toContainEqual({ label: "Owner-B", value: "on" });
  expect((await listAudit(admin, { carrier: "C", q: "then@" })).total).toBe(0);
  expect(actions.filter(([, title]) => title === "Saved a carrier")).toEqual([["carrier.saved", "Saved a carrier"]]);
  for (const action of ["carrier.saved", "Saved a carrier"]) expect((await listAudit(admin, { action })).total).toBe(5);
});

it("answers the repeat of an API call that release 1 carried out", async () => {
  const { admin } = await setUpAlliance([]);
  const input = { ...MARCH, source: "lanes" };
  await db().receipt.create({
    data: { userId: admin.userId, key: "api k", digest: digestOf(["Opened a period", input]), result: '"its id"' },
  });
  expect(await openPeriod({ ...admin, idempotencyKey: "k" }, input)).toBe("its id");
});
