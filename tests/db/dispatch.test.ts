import { expect, it } from "vitest";
import { usesDispatch } from "@/lib/server/core/alliance/dispatch-settings";
import { usesTours } from "@/lib/server/core/alliance/uses-orders";
import { db } from "@/lib/server/core/db";
import { updateAlliance } from "@/lib/server/identity/alliance/update-alliance";
import { listDocks } from "@/lib/server/network/docks/list-docks";
import { saveDock } from "@/lib/server/network/docks/save-dock";
import { saveFleet } from "@/lib/server/network/fleets/save-fleet";
import { saveTerms } from "@/lib/server/network/terms/save-terms";
import { acceptTours, declineTour } from "@/lib/server/periods/dispatch/answer-tours";
import { bookPallets, importBookings, getComingFreight } from "@/lib/server/periods/dispatch/book-pallets";
import { getBoard, getHandoverList } from "@/lib/server/periods/dispatch/get-board";
import { getProposalDesk, getLatestPlan } from "@/lib/server/periods/dispatch/get-proposal";
import { getTour } from "@/lib/server/periods/dispatch/get-tour";
import { moveTour } from "@/lib/server/periods/dispatch/move-tour";
import { startDispatch } from "@/lib/server/periods/dispatch/proposals";
import { releaseTours } from "@/lib/server/periods/dispatch/release-tours";
import { saveOrder, deleteOrder } from "@/lib/server/periods/orders/edit-orders";
import { outsourceLoad } from "@/lib/server/periods/record/record-runs";
import { uploadCostTable } from "@/lib/server/periods/upload-cost-table";
import { exportDispatch } from "@/lib/server/workflows/overviews/export-dispatch";
import { keepSchedule } from "@/lib/server/workflows/schedule/keep-schedule";
import { csv } from "../support/files";
import { at, DISPATCH, dispatchAlliance, loadsOf, planAndRelease, toursOf, withClock } from "./dispatch-support";
import {
  withFreshDatabase,
  work,
  refusal,
  notificationsOf,
  letWorkerRun,
  rowsOf,
  whole,
  setUpAlliance,
  TERMS,
} from "./support";

withFreshDatabase();
withClock();

const summary = (tours) => tours.map(({ number, carrier, state, km }) => [number, carrier.code, state, km]);
const book = (actor, date, pallets, link = { origin: "HAM", destination: "BER" }) =>
  bookPallets(actor, { carrierId: actor.carrierId, lanes: [{ date, pallets, ...link }] });

it("shows members nothing until a plan is released, and then each its own tours and freight", async () => {
  const { admin, a, b } = await dispatchAlliance();
  await work(await startDispatch(admin, {}));
  const { proposed } = await getProposalDesk(admin);
  // Two tours out and back, in place of four with an empty half.
  expect(proposed.savings).toEqual({
    alone: 420_000,
    together: 210_000,
    promised: { alone: 324_000, together: 180_000 },
  });
  expect([await toursOf(a), await loadsOf(b), (await getLatestPlan(a)).released]).toEqual([[], [], null]);
  expect(await refusal(() => getProposalDesk(a))).toContain("does not allow");

  expect(await releaseTours(admin, { madeAt: proposed.madeAt.toISOString() })).toEqual({ offered: 2, withdrawn: 0 });
  expect(summary(await toursOf(a))).toEqual([
    [1, "A", "offered", 600],
    [2, "A", "offered", 600],
  ]);
  expect(await toursOf(b)).toEqual([]);
  const [tour] = await toursOf(a);
  expect(await refusal(() => getTour(b, { tourId: tour.id }))).toContain("does not exist");
  const [load] = await loadsOf(b);
  expect(load).toMatchObject({
    pallets: 25,
    tour: null,
    carriage: { carrier: { code: "A" }, pickupAt: expect.stringContaining("2026-03-03") },
  });
  const seen = JSON.stringify([await loadsOf(b), await getBoard(b, { from: "2026-03-02" }), await getLatestPlan(b)]);
  for (const secret of [tour.id, tour.loads.find(({ owner }) => owner.code === "A").id, "7654"])
    expect(seen).not.toContain(secret);
  expect(JSON.stringify(await getTour(a, { tourId: tour.id }))).not.toContain("8765");
  expect([await notificationsOf(a), await notificationsOf(b)]).toEqual([
    ["A new plan: 2 tours to answer and new handovers"],
    ["A new plan: new handovers"],
  ]);

  await letWorkerRun();
  expect(await db().run.count({ where: { kind: "dispatch" } })).toBe(1);
});

it("plans a declined tour's freight again by itself, and moves nothing that is accepted", async () => {
  const { admin, a, b } = await dispatchAlliance();
  await planAndRelease(admin);
  const [first, second] = await toursOf(a);
  await acceptTours(a, { tourIds: [first.id] });
  await declineTour(a, { tourId: second.id, reason: "No driver" });
  expect((await getBoard(admin, {})).untaken).toHaveLength(2);
  expect(await refusal(() => acceptTours(a, { tourIds: [second.id] }))).toContain("Tour 2 is declined");

  await letWorkerRun();
  expect((await getProposalDesk(admin)).proposed.changes.map(({ code, offered }) => [code, offered > 0])).toEqual([
    ["A", false],
    ["B", true],
  ]);
  await releaseTours(admin, {});
  expect((await toursOf(a, "accepted"))[0]).toEqual({ ...first, state: "accepted" });
  expect(
    (await toursOf(b)).flatMap(({ loads }) => loads.map(({ owner, pallets }) => [owner.code, pallets])).sort(),
  ).toEqual([
    ["A", 20],
    ["B", 25],
  ]);
  expect((await getBoard(admin, {})).untaken).toEqual([]);
  expect(await notificationsOf(admin)).toContain("Carrier A declined tour 2");
});

it("refuses to release a plan whose freight has changed, or that would move a tour accepted since", async () => {
  const { admin, a, b } = await dispatchAlliance();
  await work(await startDispatch(admin, {}));
  await book(a, "2026-03-05", 22);
  expect(await refusal(() => releaseTours(admin, {}))).toContain("have changed since");
  await letWorkerRun();
  await releaseTours(admin, {});

  await book(b, "2026-03-06", 30, { origin: "BER", destination: "HAM" });
  await letWorkerRun();
  const [first, second] = await toursOf(a);
  expect((await getProposalDesk(admin)).proposed.changes[0].reloaded).toEqual([{ id: second.id, number: 2 }]);
  await acceptTours(a, { tourIds: [first.id] });
  expect((await getProposalDesk(admin)).proposed.isReleasable).toBe(true);
  await acceptTours(a, { tourIds: [second.id] });
  expect(await refusal(() => releaseTours(admin, {}))).toContain("have changed since");
  await letWorkerRun();
  await releaseTours(admin, {});
  expect((await loadsOf(b)).filter(({ day }) => day === "2026-03-06").map(({ pallets }) => pallets)).toEqual([25, 5]);
});

it("takes changes to a day's pallets until the cut-off, by form and file, and fewer pallets off a tour at once", async () => {
  const { admin, a, b, ids } = await dispatchAlliance();
  await planAndRelease(admin);
  await acceptTours(a, { tourIds: (await toursOf(a)).map(({ id }) => id) });
  expect(
    await importBookings(b, {
      file: csv("Datum;von;nach;Paletten", "03.03.2026;BER;HAM;21,5", "16.03.2026;BER;HAM;0"),
    }),
  ).toEqual({ changed: 1 });
  expect((await toursOf(a))[0].loads.map(({ pallets }) => pallets).sort()).toEqual([20, 21.5]);
  expect(await notificationsOf(a)).toContain("Tour 1, which you have accepted, now has other pallets");
  expect(await refusal(() => book(a, "2026-03-16", 3))).toContain("No period on lanes is open");
  expect(await refusal(() => book(a, "2026-03-04", 3, { origin: "HAM", destination: "XXX" }))).toContain("XXX");

  at("2026-03-01T16:00");
  expect(await refusal(() => book(a, "2026-03-02", 5))).toContain("The cut-off for 2026-03-02 was at 16:00");
  await keepSchedule();
  await db().contractLane.updateMany({ where: { carrierId: ids.A }, data: { pallets: 60 } });
  expect((await getComingFreight(a, {})).shipments.map(({ pallets }) => pallets)).toEqual([20, 30]);
  await bookPallets(admin, {
    carrierId: ids.A,
    lanes: [{ date: "2026-03-02", origin: "HAM", destination: "BER", pallets: 5 }],
  });
  expect(rowsOf(await whole(exportDispatch(a, { list: "pallets" }))).map(({ pallets }) => pallets)).toEqual([
    "5",
    "30",
  ]);
});

it("lets the admin move a tour, and the owner outsource what no truck takes", async () => {
  const { admin, a, b, ids } = await dispatchAlliance();
  await planAndRelease(admin);
  const [first, second] = await toursOf(a);
  const trucks = { depot: "HAM", trucks: 1, capacity: 33, mostDaysAway: 2, availableFrom: "2026-03-05" };
  await saveFleet(admin, { ...trucks, carrierId: ids.B });
  const movedId = await moveTour(admin, { tourId: second.id, carrierId: ids.B });
  expect(await toursOf(b)).toMatchObject([{ id: movedId, depot: "HAM", km: 600, loads: second.loads }]);
  expect(await refusal(() => moveTour(admin, { tourId: first.id, carrierId: ids.B }))).toContain("has no free truck");

  await declineTour(a, { tourId: first.id, reason: "Road closed" });
  const [{ id: loadId }] = (await getBoard(a, {})).untaken;
  expect(await refusal(() => outsourceLoad(b, { loadId }))).toContain("does not exist");
  await outsourceLoad(a, { loadId });
  expect(await refusal(() => moveTour(admin, { tourId: first.id, carrierId: ids.B }))).toContain("given away since");
  await letWorkerRun();
  await releaseTours(admin, {});
  expect((await loadsOf(a)).map(({ state, carriage }) => [state, carriage !== null])).toEqual([
    ["recorded", false],
    ["planned", true],
  ]);
});

it("keeps to a dock's hours, and shows a driver each owner's own dock", async () => {
  const { admin, a, b, ids } = await dispatchAlliance();
  const hours = { place: "HAM", address: "Quay 1", days: "Mon-Fri", opens: "09:00", closes: "18:00" };
  expect(await refusal(() => saveDock(a, hours))).toContain("does not allow");
  expect(await refusal(() => saveDock(admin, { ...hours, closes: "08:00" }))).toContain("must close later");
  await saveDock(admin, hours);
  await saveDock(b, { carrierId: ids.B, place: "HAM", address: "Gate 7", contact: "040 123", opens: "00:00" });
  await planAndRelease(admin);
  const rows = rowsOf(await whole(exportDispatch(a, { list: "tours", from: "2026-03-02", to: "2026-03-03" })));
  const stops = rows.filter(({ place, step }) => place === "HAM" && step !== "drive");
  expect(stops.map(({ owner, address }) => [owner, address])).toEqual([
    ["A", "Quay 1"],
    ["B", "Gate 7"],
  ]);
  expect(stops.every(({ start }) => start.slice(11) >= "09:00" && start.slice(11) <= "18:00")).toBe(true);
  expect(JSON.stringify(await listDocks(a, {}))).not.toContain("Gate 7");
  expect((await getHandoverList(b, { place: "HAM", day: "2026-03-03" })).arriving).toHaveLength(1);
  expect((await getHandoverList(b, { place: "HAM", day: "2026-03-02" })).leaving).toEqual([]);
});

it("holds an order once its tour is accepted or its cut-off has passed", async () => {
  const { admin, a, b, ids, periodId } = await dispatchAlliance({ source: "orders" });
  const order = (actor, reference, day, more = {}) =>
    saveOrder(actor, {
      periodId,
      carrierId: ids.A,
      reference,
      origin: "HAM",
      destination: "HAJ",
      pallets: 5,
      pickupFrom: `${day}T08:00`,
      pickupUntil: `${day}T12:00`,
      ...more,
    });
  await order(a, "one", "2026-03-03");
  await planAndRelease(admin);
  await order(a, "one", "2026-03-03", { existing: "one", version: 1, pallets: 6 });
  expect(await refusal(async () => acceptTours(a, { tourIds: [(await toursOf(a))[0].id] }))).toContain("has changed");
  await letWorkerRun();
  await releaseTours(admin, {});
  await acceptTours(a, { tourIds: [(await toursOf(a, "offered"))[0].id] });
  expect(await refusal(() => deleteOrder(a, { periodId, carrierId: ids.A, reference: "one", version: 2 }))).toContain(
    "on an accepted tour",
  );
  at("2026-03-03T16:30");
  expect(await refusal(() => order(a, "two", "2026-03-04"))).toContain("past its cut-off");
  await order(admin, "two", "2026-03-04");
  expect(await toursOf(b)).toEqual([]);
});

it("changes nothing for an alliance that has not turned it on", async () => {
  const { admin } = await setUpAlliance(["A"]);
  expect([await usesDispatch(), await usesTours()]).toEqual([false, false]);
  expect(await refusal(() => startDispatch(admin, {}))).toContain("Dispatch is off");
  expect(await refusal(() => saveTerms(admin, { ...TERMS, validFrom: "2026-02-01", basis: "record" }))).toContain(
    "Turn dispatch on",
  );
  expect(await refusal(() => updateAlliance(admin, { ...DISPATCH, timeZone: "" }))).toContain("time zone");
});

it("keeps a dispatched period's source, also against an uploaded cost table", async () => {
  const { admin, periodId } = await dispatchAlliance();
  await planAndRelease(admin);
  const file = csv("coalition,cost", "A,100", "B,100", "A+B,180");
  expect(await refusal(() => uploadCostTable(admin, periodId, async () => ({ file })))).toContain("keep their source");
});
