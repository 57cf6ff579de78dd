import { expect, it } from "vitest";
import { raiseDispute } from "@/lib/server/books/disputes/raise-dispute";
import { listOutstanding } from "@/lib/server/books/payments/list-payments";
import { getHistory } from "@/lib/server/books/settlements/get-history";
import { getStatement } from "@/lib/server/books/settlements/get-statement";
import { db } from "@/lib/server/core/db";
import { saveContract } from "@/lib/server/network/contracts/save-contract";
import { getCalendar, listPeriodsInProgress } from "@/lib/server/periods/list-periods";
import { openPeriod } from "@/lib/server/periods/open-period";
import { getReport } from "@/lib/server/periods/reports/get-report";
import { getPeriodDesk } from "@/lib/server/workflows/overviews/get-period-desk";
import {
  addUser,
  APRIL,
  finalise,
  laneAlliance,
  paperAlliance,
  publish,
  refusal,
  reportAgain,
  sql,
  withFreshDatabase,
} from "./support";

withFreshDatabase();

it("pages the periods, and keeps a settled one in progress only for those with something open in it", async () => {
  const { admin, ids, periodId } = await paperAlliance();
  const settlementId = await finalise(admin, periodId);
  const april = await openPeriod(admin, { ...APRIL, source: "table" });
  await sql(`INSERT INTO "Period" (id, "startsOn", "endsOn", "reportsDueOn", status, source)
    SELECT gen_random_uuid(), day, day, day, 'final', 'table' FROM generate_series('2026-01-01'::date, '2026-02-19', '1 day') day`);
  const second = await getCalendar(admin, { page: "2" });
  expect(second).toMatchObject({ total: 52, page: 2, latest: { id: april } });
  expect(second.rows.map(({ startsOn }) => startsOn)).toEqual(["2026-01-02", "2026-01-01"]);

  const [a, b] = [await addUser(admin, "manager", ids.A), await addUser(admin, "manager", ids.B)];
  const inProgress = async () => {
    const lists = await Promise.all([admin, a, b].map(listPeriodsInProgress));
    return lists.map((periods) => periods.map(({ id }) => id));
  };
  expect(await inProgress()).toEqual([[april], [april], [april]]);
  await raiseDispute(a, { settlementId, carrierId: ids.A, line: "share", message: "Too small" });
  expect(await inProgress()).toEqual([[periodId, april], [periodId, april], [april]]);
  await db().dispute.updateMany({ data: { closedAt: new Date() } });
  await db().report.updateMany({ where: { carrierId: ids.B }, data: { status: "submitted" } });
  expect(await inProgress()).toEqual([[periodId, april], [april], [periodId, april]]);
});

it("shows a statement as out of date from the change on, and as current once that is undone", async () => {
  const { admin, ids, periodId } = await paperAlliance();
  await publish(admin, periodId);
  const staff = await addUser(admin, "staff", ids.B);
  const isStale = async () => (await getStatement(staff, { periodId, carrierId: ids.B })).books.stale;
  expect([await isStale(), await isStale()]).toEqual([false, false]);
  await reportAgain(admin, periodId, ids.A, "A,20000.01");
  expect([await isStale(), await isStale()]).toEqual([true, true]);
  await reportAgain(admin, periodId, ids.A, "A,20000.00");
  expect(await isStale()).toBe(false);
});

it("keeps a statement, the history and the payments to the member's own", async () => {
  const { admin, ids, periodId } = await paperAlliance();
  const settlementId = await finalise(admin, periodId);
  const [b, c] = [await addUser(admin, "manager", ids.B), await addUser(admin, "manager", ids.C)];
  await raiseDispute(c, { settlementId, carrierId: ids.C, line: "share", message: "Too small" });
  expect(await refusal(() => getStatement(b, { periodId, carrierId: ids.C }))).toContain("does not exist");
  expect(await getStatement(b, { periodId })).toMatchObject({
    books: { lines: [{ code: "B" }], payments: [{ payer: "B", payee: "A" }] },
    responses: { disputes: [] },
  });
  expect((await getStatement(c, { periodId })).responses.disputes).toHaveLength(1);
  expect(await getHistory(b, {})).toMatchObject([{ lines: [{ code: "B", balance: -215246n }] }]);
  expect(await listOutstanding(b, {})).toMatchObject({ total: 1, rows: [{ payer: "B" }] });
  expect((await listOutstanding(admin, {})).total).toBe(2);
});

it("says which members have contracts in the period to estimate from", async () => {
  const { admin, ids, periodId } = await laneAlliance("backhaul", null);
  const [{ code: origin }, { code: destination }] = await db().terminal.findMany();
  const lane = { origin, destination, trips: "1" };
  await saveContract(admin, { ...lane, carrierId: ids.A, validFrom: "2026-03-31" });
  await saveContract(admin, { ...lane, carrierId: ids.B, validFrom: "2026-04-01" });
  expect((await getPeriodDesk(admin, periodId)).reports.map(({ hasContracts }) => hasContracts)).toEqual([true, false]);
  const reports = await Promise.all([ids.A, ids.B].map((carrierId) => getReport(admin, { periodId, carrierId })));
  expect(reports.map(({ hasContracts }) => hasContracts)).toEqual([true, false]);
});
