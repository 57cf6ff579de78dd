import { expect, it } from "vitest";
import { allocate } from "@/lib/allocation/allocate";
import { fromDecimal, sum } from "@/lib/base/money";
import { DEFAULT_ACCOUNTING } from "@/lib/files/export/accounting";
import { EXPORT_FORMATS } from "@/lib/files/export/formats";
import { estimateReport } from "@/lib/server/books/approvals/estimate-report";
import { dropCorrection } from "@/lib/server/books/corrections/drop-correction";
import { startCorrection } from "@/lib/server/books/corrections/start-correction";
import { exportPeriod } from "@/lib/server/books/settlements/export-books";
import { finaliseSettlement } from "@/lib/server/books/settlements/finalise-settlement";
import { getBooks } from "@/lib/server/books/settlements/get-books";
import { getReview } from "@/lib/server/books/settlements/get-review";
import { exportStandAlone } from "@/lib/server/books/settlements/get-stand-alone";
import { publishSettlement } from "@/lib/server/books/settlements/publish-settlement";
import { exportTours } from "@/lib/server/books/tours/export-tours";
import { getTours } from "@/lib/server/books/tours/get-tours";
import { verifyBooks } from "@/lib/server/books/verify/verify-books";
import { db } from "@/lib/server/core/db";
import { saveAccounting } from "@/lib/server/network/carriers/save-accounting";
import { saveBank } from "@/lib/server/network/carriers/save-bank";
import { saveCarrier } from "@/lib/server/network/carriers/save-carrier";
import { importDistances } from "@/lib/server/network/distances/import-distances";
import { deleteFleet } from "@/lib/server/network/fleets/delete-fleet";
import { importFleets } from "@/lib/server/network/fleets/import-fleets";
import { listFleets } from "@/lib/server/network/fleets/list-fleets";
import { importTerminals } from "@/lib/server/network/terminals/import-terminals";
import { openPeriod } from "@/lib/server/periods/open-period";
import { deleteOrder } from "@/lib/server/periods/orders/edit-orders";
import { listOrders } from "@/lib/server/periods/orders/list-orders";
import { getReport } from "@/lib/server/periods/reports/get-report";
import { returnReport } from "@/lib/server/periods/reports/return-report";
import { updatePeriod } from "@/lib/server/periods/update-period";
import { startDemo } from "@/lib/server/workflows/demo/load-demo";
import { getPeriodDesk } from "@/lib/server/workflows/overviews/get-period-desk";
import { cancelRun } from "@/lib/server/workflows/runs/cancel-run";
import { getRun } from "@/lib/server/workflows/runs/get-run";
import { performRun } from "@/lib/server/workflows/runs/perform-run";
import { startRun } from "@/lib/server/workflows/runs/start-run";
import { createScenario } from "@/lib/server/workflows/scenarios/create-scenario";
import { getScenario } from "@/lib/server/workflows/scenarios/get-scenarios";
import { csv } from "../support/files";
import { orderAlliance, reportedAlliance, TINY_COSTS } from "./orders-support";
import {
  withFreshDatabase,
  addUser,
  compute,
  refusal,
  rowsOf,
  whole,
  finalise,
  sql,
  reportAll,
  letWorkerRun,
  reportAgain,
  setUpAlliance,
  MARCH,
} from "./support";

withFreshDatabase();

const figures = ({ books }, key) => books.lines.map((line) => line[key]);
const ALONE = [826_50n, 681_00n, 555_00n];

it("settles on the exact costs of every group, and shows a member only its own tours", async () => {
  const { admin, ids, periodId } = await reportedAlliance();
  const manager = await addUser(admin, "manager", ids.A);
  const review = await compute(admin, periodId);
  expect(review.coalitions.rows.map(({ members, routed, cost }) => [members.join(""), routed.orders, cost])).toEqual([
    ...[
      ["A", 3, 826_50],
      ["B", 3, 681_00],
      ["C", 3, 555_00],
    ],
    ...[
      ["AB", 6, 1176_00],
      ["AC", 6, 1318_50],
      ["BC", 6, 1101_00],
      ["ABC", 9, 1561_50],
    ],
  ]);
  expect(figures(review, "share")).toEqual([205_15n, 190_61n, 105_24n]);
  expect(review.allocation.seedSpread).toHaveLength(3);
  expect((await getTours(manager, { periodId })).view).toBeNull();

  await publishSettlement(admin, { settlementId: review.settlementId, acceptFlags: "on" });
  const { view } = await getTours(manager, { periodId, side: "together" });
  expect(view).toMatchObject({ side: "alone", days: ["2026-03-02"] });
  expect([...view.round.orders.keys()]).toEqual(["A/1001", "A/1002", "A/1003"]);
  expect(view.round.places.map(({ code }) => code.slice(-2))).toEqual(["01", "02", "03", "04", "05", "06", "07"]);
  expect(await refusal(() => getTours(manager, { periodId, carrier: "B" }))).toContain("does not exist");
  expect((await getTours(admin, { periodId })).view.round.orders.size).toBe(9);

  const costs = rowsOf(await exportStandAlone(manager, { periodId })).map(({ cost }) => fromDecimal(cost, 2));
  expect(sum(costs)).toBe(ALONE[0]);
  const owners = async (actor) =>
    new Set(rowsOf(await exportTours(actor, { periodId }, "steps")).flatMap(({ order }) => order[0] ?? []));
  expect([await owners(manager), await owners(admin)]).toEqual([new Set("A"), new Set("ABC")]);

  await finaliseSettlement(admin, { settlementId: review.settlementId });
  for (const carrierId of Object.values(ids))
    await saveBank(admin, { carrierId, holder: "Holder", iban: "DE89370400440532013000" });
  const datev = { datevConsultant: "1234567", datevClient: "1" };
  const { payer } = (await getBooks(admin, { periodId })).payments[0];
  await saveAccounting(admin, { ...DEFAULT_ACCOUNTING, ...datev, carrierId: ids[payer] });
  for (const format of [...EXPORT_FORMATS.keys()].filter((name) => !/-(bills|invoices)$/.test(name)))
    expect((await whole(exportPeriod(admin, { periodId, format, carrier: payer }))).content.length).toBeGreaterThan(50);
});

it("verifies from the stored tours, and notices a changed tour or order", async () => {
  const { admin, periodId } = await reportedAlliance();
  await finalise(admin, periodId);
  for (const full of [false, true]) {
    const stages = [];
    const verified = await verifyBooks({ full, onProgress: ({ stage }) => stages.push(stage) });
    expect([verified.faults, verified.splitsTakenAsStored, stages.filter((stage) => /Routing/.test(stage))]).toEqual([
      [],
      0,
      [],
    ]);
  }

  await sql(`UPDATE "ReportOrder" SET pallets = pallets + 1 WHERE origin = 'P0002'`);
  expect((await verifyBooks({ full: false })).faults).toEqual([
    expect.stringMatching(/^Report A .* is not the one that was settled/),
  ]);
  await sql(`ALTER TABLE "Settlement" DISABLE TRIGGER guard`);
  await sql(`UPDATE "Settlement" SET tours = jsonb_set(tours, '{rounds,0,tours,0}', '"0.0"')`);
  expect((await verifyBooks({ full: false })).faults).toEqual([
    expect.stringContaining("cannot be recomputed"),
    expect.stringContaining("is not what AuditEntry"),
  ]);
});

it("credits tours, distance and outsourcing on the tariff basis", async () => {
  const costs = [
    "carrier,fuel,tours,loaded_km,empty_km,outsourced_orders,outsourced_km",
    "A,1375,2,200,100,1,50",
    "B,0,0,0,0,0,0",
    "C,320,1,100,0,0,0",
  ];
  const { admin, periodId } = await reportedAlliance({ terms: { basis: "tariff" } }, costs);
  await updatePeriod(admin, { periodId, source: "orders", priceIndex: "1.1" });
  const review = await compute(admin, periodId);
  // A: 2 x 150 + 300 x 1.50, and 2 x (150 + 2 x 50 x 1.50) outsourced.
  expect(figures(review, "costBorne")).toEqual([1485_00n, 0n, 330_00n]);
  expect(figures(review, "standAloneCost")).toEqual([909_15n, 749_10n, 610_50n]);
  expect(review.impliedPriceIndex).toBeCloseTo(1695 / 1650, 9);
});

it("corrects on the fleets and places that were settled, unless the admin chooses today's", async () => {
  const { admin, ids, periodId } = await reportedAlliance();
  await finalise(admin, periodId);
  await deleteFleet(admin, { fleetId: (await listFleets(admin, { carrier: "C" })).rows[0].id });
  await importTerminals(admin, { file: csv("code,latitude,longitude", "P0002,51.5,10.5") });
  await startCorrection(admin, { periodId, reason: "To look again" });
  await dropCorrection(admin, { periodId });

  await startCorrection(admin, { periodId, reason: "An order was cancelled" });
  await returnReport(admin, { periodId, carrierId: ids.B, reason: "Check" });
  const { version } = await getReport(admin, { periodId, carrierId: ids.B });
  await deleteOrder(admin, { periodId, carrierId: ids.B, reference: "1002", version });
  await reportAll(admin, periodId, { costs: csv(TINY_COSTS[0], TINY_COSTS[2]) });
  const kept = await compute(admin, periodId);
  const [a, b, c] = figures(kept, "standAloneCost");
  expect([a, b < ALONE[1], c]).toEqual([ALONE[0], true, ALONE[2]]);
  expect(JSON.stringify(kept.revisions, (_, value) => (typeof value === "bigint" ? 0 : value))).toContain(
    "1 order changed.",
  );

  await updatePeriod(admin, { periodId, source: "orders", priceIndex: "1", correctsGeography: "on" });
  await finalise(admin, periodId);
  const today = await getReview(admin, { periodId });
  expect(today.outsourcing.alone.get("C")).toBe(3);
  expect(figures(today, "standAloneCost")[0]).not.toBe(ALONE[0]);
  expect((await verifyBooks({ full: true })).faults).toEqual([]);
});

it("leaves out the orders and trucks of days outside a membership, names what no truck can take, and estimates nothing", async () => {
  const { admin, ids, periodId } = await orderAlliance();
  await saveCarrier(admin, { carrierId: ids.B, name: "Carrier B", joinedOn: "2026-03-04" });
  await importFleets(admin, { file: csv("carrier,depot,trucks,capacity", "B,P0008,1,33") });
  await updatePeriod(admin, { periodId, source: "orders", priceIndex: "1", reportsDueOn: "2026-04-01" });
  expect(await refusal(() => estimateReport(admin, { periodId, carrierId: ids.A }))).toContain("cannot be estimated");

  const orders = csv(
    "carrier,reference,origin,destination,pallets,pickup_from,revenue,pickup_until",
    ...["A,early,P0002,P0003,4,2026-03-03,10,2026-03-03", "B,out,P0009,P0010,4,2026-03-03,500,"],
    ...["B,in,P0009,P0010,4,2026-03-04,900,", "B,huge,P0009,P0010,40,2026-03-04,900,"],
  );
  await reportAll(admin, periodId, { orders, costs: csv(...TINY_COSTS) });
  expect((await listOrders(admin, { periodId, carrierId: ids.B, leftOut: "on" })).rows).toMatchObject([
    { reference: "out", isLeftOut: true },
  ]);

  const review = await compute(admin, periodId);
  // The trucks of A and C are back on the 2nd, and those of B are not the alliance's until the 4th.
  expect(review.outsourcing.orders.rows.map(({ order, reason }) => [order, reason])).toEqual([
    ["A/early", "no_time"],
    ["B/huge", "too_large"],
  ]);
  expect(figures(review, "revenue")).toEqual([10_00n, 1800_00n, null]);
  expect(review.doubted.map(({ name }) => name)).toEqual(["Carrier A"]);
  expect(review.flagged.find(({ code }) => code === "B").flags).toContainEqual(
    expect.stringContaining("1 order lies outside"),
  );
});

it("lets a period's last tour run into the next, but not past its owner's last day", async () => {
  const { admin, ids, periodId } = await orderAlliance();
  await importFleets(admin, { file: csv("carrier,depot,trucks,capacity,most_days_away", "A,P0001,1,33,2") });
  const orders = csv(
    "carrier,reference,origin,destination,pallets,pickup_from,delivery_from",
    "A,1,P0002,P0003,4,2026-03-31,2026-04-01",
  );
  await reportAll(admin, periodId, { orders, costs: csv(...TINY_COSTS) });
  const outsourcedAfterLeaving = async (leftOn) => {
    await saveCarrier(admin, { carrierId: ids.A, name: "Carrier A", joinedOn: "2026-01-01", leftOn });
    return (await compute(admin, periodId)).outsourcing.orders.total;
  };
  expect([await outsourcedAfterLeaving("2026-03-31"), await outsourcedAfterLeaving("2026-04-01")]).toEqual([1, 0]);
});

it("answers what-ifs: a leaver, a candidate with its orders and fleet, and other rates", async () => {
  const { admin, periodId } = await reportedAlliance();
  await compute(admin, periodId);
  async function whatIf(changes) {
    const scenarioId = await createScenario(admin, { name: "X", periodId, ...changes });
    await letWorkerRun();
    return getScenario(admin, { scenarioId });
  }

  expect((await whatIf({ leaving: "C" })).result.after.allianceCost).toBe(1176_00);
  const doubled = await whatIf({ kmRate: "3", tourRate: "300", rule: "shapley" });
  expect(doubled.result.after.splits[0].savings).toEqual(
    [375_50, 447_50, 179_00].map((share) => expect.closeTo(share, 3)),
  );

  const orders = csv("reference,origin,destination,pallets,pickup_from", "1,P0002,P0003,2,2026-03-02 10:00");
  const joined = await whatIf({
    candidateCode: "D",
    orders,
    fleets: csv("depot,trucks,capacity,latitude,longitude", "Yard,1,33,51.2,10"),
  });
  expect(joined.changes).toEqual(["D joins, with 1 order and 1 truck."]);
  expect(joined.result.after.totalSavings).toBeGreaterThan(joined.result.before.totalSavings);
  expect(await refusal(() => createScenario(admin, { name: "X", periodId, loadedRate: "2" }))).toContain(
    "do not apply",
  );
  expect(await refusal(() => createScenario(admin, { name: "X", periodId, candidateCode: "D", orders }))).toContain(
    "needs both",
  );
});

it("holds a settlement back while a leg has no length", async () => {
  const { admin, periodId } = await orderAlliance();
  await importTerminals(admin, { file: csv("code", "X") });
  const orders = csv("carrier,reference,origin,destination,pallets,pickup_from", "A,1,P0001,X,4,2026-03-02 08:00");
  await importFleets(admin, {
    file: csv("carrier,depot,trucks,capacity", ...["A", "B", "C"].map((code) => `${code},P0001,1,33`)),
  });
  await reportAll(admin, periodId, { orders, costs: csv(...TINY_COSTS) });
  expect((await getPeriodDesk(admin, periodId)).obstacles).toEqual([expect.stringContaining('"X" has no position')]);

  await importDistances(admin, { file: csv("origin,destination,km,minutes", "P0001,X,100,77") });
  expect(figures(await compute(admin, periodId), "standAloneCost")[0]).toBe(450_00n);
  const [, delivery] = (await getTours(admin, { periodId })).view.round.tours[0].steps.filter(
    ({ kind }) => kind !== "drive",
  );
  expect(delivery.start).toBe("2026-03-02T09:37");
});

it("loads a demo of orders whose books verify", async () => {
  await startDemo("orders");
  expect(await verifyBooks({ full: true })).toMatchObject({ faults: [], settlements: 2 });
  expect(await db().settlementLine.count({ where: { share: { gt: 0 } } })).toBe(6);
});

it("keeps the tours where only a cost is corrected", async () => {
  const { admin, ids, periodId } = await reportedAlliance();
  await finalise(admin, periodId);
  await startCorrection(admin, { periodId, reason: "A late invoice" });
  await reportAgain(admin, periodId, ids.A, "A,700");
  const [{ tours }] = await db().settlement.findMany();
  const stages = [];
  const solver = { allocate: (request) => allocate(request, { onProgress: ({ stage }) => stages.push(stage) }) };
  await performRun(await startRun(admin, { periodId }), solver, new AbortController().signal);
  expect([stages[0], stages.filter((stage) => stage.startsWith("Routing"))]).toEqual(["Checking every tour", []]);
  expect((await db().settlement.findFirstOrThrow({ where: { revision: 2 } })).tours).toEqual(tours);
});

it("settles nine members on the groups that matter, after a run that was cancelled under way", async () => {
  const codes = [..."ABCDEFGHI"];
  const { admin } = await setUpAlliance(codes, { terms: { driverHours: "none" } });
  await importTerminals(admin, { file: csv("code", "X", "Y") });
  await importDistances(admin, { file: csv("origin,destination,km", "X,Y,100") });
  const periodId = await openPeriod(admin, { ...MARCH, source: "orders" });
  const each = (header, row) => csv(header, ...codes.map((code) => `${code},${row}`));
  await importFleets(admin, { file: each("carrier,depot,trucks,capacity", "X,1,33") });
  await reportAll(admin, periodId, {
    orders: each("carrier,reference,origin,destination,pallets,pickup_from", "1,X,Y,1,2026-03-02"),
    costs: each("carrier,fuel", "50"),
  });

  const runId = await startRun(admin, { periodId });
  let cancelling;
  const solver = {
    allocate: (request, { signal }) =>
      allocate(request, { signal, onProgress: () => (cancelling ??= cancelRun(admin, { runId })) }),
  };
  await performRun(runId, solver, new AbortController().signal);
  await cancelling;
  expect([(await getRun(admin, { runId })).status, await db().settlement.count()]).toEqual(["cancelled", 0]);

  await finalise(admin, periodId);
  const { allocation, books } = await getReview(admin, { periodId });
  expect([allocation.everyCoalitionPriced, books.stability, books.totals.plannedSavings]).toEqual([
    false,
    "unproven",
    8n * 450_00n,
  ]);
  expect((await verifyBooks({ full: true })).faults).toEqual([]);
});
