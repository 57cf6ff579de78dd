import { expect, it } from "vitest";
import { Random } from "@/lib/game/random";
import { startCorrection } from "@/lib/server/books/corrections/start-correction";
import { gatherInputs } from "@/lib/server/books/settlements/gather-inputs";
import { getBooks } from "@/lib/server/books/settlements/get-books";
import { exportStandAlone } from "@/lib/server/books/settlements/get-stand-alone";
import { verifyBooks } from "@/lib/server/books/verify/verify-books";
import { db } from "@/lib/server/core/db";
import { saveContract } from "@/lib/server/network/contracts/save-contract";
import { saveDock } from "@/lib/server/network/docks/save-dock";
import { importFleets } from "@/lib/server/network/fleets/import-fleets";
import { declineTour, acceptTours } from "@/lib/server/periods/dispatch/answer-tours";
import { bookPallets, getComingFreight } from "@/lib/server/periods/dispatch/book-pallets";
import { withdrawTour } from "@/lib/server/periods/dispatch/move-tour";
import { makeClaim, decideClaim } from "@/lib/server/periods/record/claims";
import { closeRecord } from "@/lib/server/periods/record/close-record";
import { confirmLoads, objectToLoad, decideLoad } from "@/lib/server/periods/record/confirm-loads";
import { fillReport } from "@/lib/server/periods/record/fill-reports";
import { recordTour, importRuns, outsourceLoad } from "@/lib/server/periods/record/record-runs";
import { getReport } from "@/lib/server/periods/reports/get-report";
import { importReports } from "@/lib/server/periods/reports/import-reports";
import { returnReport } from "@/lib/server/periods/reports/return-report";
import { saveReport } from "@/lib/server/periods/reports/save-report";
import { getPeriodDesk } from "@/lib/server/workflows/overviews/get-period-desk";
import { keepSchedule } from "@/lib/server/workflows/schedule/keep-schedule";
import { csv } from "../support/files";
import { at, dispatchAlliance, loadsOf, planAndRelease, runAll, toursOf, TRUCKS, withClock } from "./dispatch-support";
import { withFreshDatabase, refusal, letWorkerRun, finalise, rowsOf } from "./support";

withFreshDatabase();
withClock();

/** The week is over, and its two tours are back. */
async function weekRun(options = {}) {
  const alliance = await dispatchAlliance(options);
  await planAndRelease(alliance.admin);
  at("2026-03-08T12:00");
  return alliance;
}

const obstacles = async ({ admin, periodId }) => (await getPeriodDesk(admin, periodId)).obstacles.join(" ");
const linesOf = async ({ admin, periodId }) =>
  (await getBooks(admin, { periodId })).lines.map(({ code, standAloneCost, costBorne, balance }) => [
    code,
    standAloneCost,
    costBorne,
    balance,
  ]);

it("settles on what both sides confirm, to the cent, and verifies and corrects it", async () => {
  const alliance = await weekRun();
  const { admin, a, b, ids, periodId } = alliance;
  expect(await obstacles(alliance)).toContain("2 tours are not yet recorded");
  const [first, second] = await toursOf(a);
  const theirs = (tour) => tour.loads.find(({ owner }) => owner.code === "B").id;
  expect(
    await refusal(() => recordTour(a, { tourId: first.id, loads: [{ id: theirs(first), taken: 250 }] })),
  ).toContain("the largest truck holds 33");
  await recordTour(a, { tourId: first.id, loads: [{ id: theirs(first), taken: 27 }] });
  await importRuns(a, {
    file: csv("load,taken", ...second.loads.map(({ id, pallets }) => `${id},${pallets}`), "Total,99"),
  });

  expect(await refusal(() => confirmLoads(b, { loads: [{ id: theirs(first), taken: 25 }] }))).toContain(
    "has changed since you read it",
  );
  expect(await refusal(async () => confirmLoads(a, { loads: [(await loadsOf(a))[0]] }))).toContain(
    "for the admin to confirm",
  );
  await confirmLoads(b, { loads: [{ id: theirs(second) }] });
  await objectToLoad(b, { loadId: theirs(first), counted: 24, reason: "One stayed" });
  const claimId = await makeClaim(a, { periodId, carrierId: ids.A, amount: "80.50", reason: "Detour", tour: "1" });
  expect(
    await refusal(() => saveReport(a, { periodId, carrierId: ids.A, version: 0, fuel: "1", lanes: [] })),
  ).toContain("settled on the record");

  at("2026-03-12T08:00");
  await letWorkerRun();
  expect(await obstacles(alliance)).toContain("1 objection is not yet decided. 1 claim is not yet decided.");
  await decideLoad(admin, { loadId: theirs(first), taken: 24, reason: "The list says 24" });
  expect(await refusal(() => recordTour(a, { tourId: first.id, loads: [{ id: theirs(first), taken: 27 }] }))).toContain(
    "has decided",
  );
  await decideClaim(admin, { claimId, approve: "on" });
  await letWorkerRun();

  // Alone, each runs two tours of 150 + 600 x 1.50. A ran both of the alliance's, and 4,200 - 2,180.50 is saved.
  expect(await linesOf(alliance)).toEqual([
    ["A", 210_000n, 218_050n, 109_025n],
    ["B", 210_000n, 0n, -109_025n],
  ]);
  expect((await getReport(b, { periodId, carrierId: ids.B })).lanes).toMatchObject([{ origin: "BER", pallets: "49" }]);
  const settlementId = await finalise(admin, periodId);
  expect(rowsOf(await exportStandAlone(b, { periodId })).map(({ cost }) => cost)).toEqual(["1050.00", "1050.00"]);
  expect((await verifyBooks({ full: true })).faults).toEqual([]);
  expect(await refusal(() => decideLoad(admin, { loadId: theirs(first), taken: 0, reason: "X" }))).toContain(
    "is final",
  );
  const actions = (await db().auditEntry.findMany()).map(({ action }) => action);
  expect(actions).toEqual(
    expect.arrayContaining([
      "tour.recorded",
      "load.confirmed",
      "load.objected",
      "load.unanswered",
      "load.decided",
      "claim.decided",
      "record.filled",
    ]),
  );

  await startCorrection(admin, { periodId, reason: "A load never left" });
  await decideLoad(admin, { loadId: theirs(first), taken: 0, reason: "It never left" });
  await letWorkerRun();
  expect(await finalise(admin, periodId)).not.toBe(settlementId);
  expect((await linesOf(alliance))[1][1]).toBe(105_000n);
  expect((await verifyBooks({ full: false })).faults).toEqual([]);
  await db().tourLoad.update({ where: { id: theirs(second) }, data: { taken: 1 } });
  expect((await verifyBooks({ full: false })).faults.join()).toContain("The record");
});

it("lets no edit by one member change a balance before another, or the admin, could object", async () => {
  const alliance = await weekRun();
  const { admin, a, b, periodId } = alliance;
  await withdrawTour(admin, { tourId: (await toursOf(a))[1].id, reason: "Not run" });
  await runAll(alliance);
  at("2026-03-19T08:00");
  await letWorkerRun();
  const digest = async () => (await gatherInputs(db(), await db().period.findFirstOrThrow())).digest;
  const random = new Random(14);
  const pick = (items) => items[random.below(items.length)];
  const link = { origin: "HAM", destination: "BER" };
  const edits = {
    async count(actor) {
      const tour = pick(await toursOf(admin, "run"));
      await recordTour(actor, { tourId: tour.id, loads: [{ id: pick(tour.loads).id, taken: random.below(33) }] });
    },
    outsource: async (actor) => outsourceLoad(actor, { loadId: pick(await loadsOf(actor)).id }),
    confirm: async (actor) => confirmLoads(actor, { loads: await loadsOf(actor) }),
    object: async (actor) => objectToLoad(actor, { loadId: pick(await loadsOf(actor)).id, counted: 1, reason: "X" }),
    claim: (actor) => makeClaim(actor, { periodId, carrierId: actor.carrierId, amount: "100", reason: "X" }),
    report: (actor) =>
      saveReport(actor, {
        periodId,
        carrierId: actor.carrierId,
        version: 1,
        other: "9",
        lanes: [{ ...link, trips: 9 }],
      }),
    fleet: (actor) => importFleets(actor, { file: csv("depot,trucks,capacity", "HAJ,1,33") }),
    dock: (actor) =>
      saveDock(actor, { carrierId: actor.carrierId, place: "HAM", days: "Sun", opens: "01:00", closes: "02:00" }),
    pallets: (actor) =>
      bookPallets(actor, { carrierId: actor.carrierId, lanes: [{ ...link, date: "2026-03-02", pallets: 1 }] }),
    contract: (actor) =>
      saveContract(actor, {
        ...link,
        carrierId: actor.carrierId,
        trips: 9,
        validFrom: "2026-01-01",
        reference: `r${random.below(1e6)}`,
      }),
    decline: async (actor) => declineTour(actor, { tourId: pick(await toursOf(admin)).id, reason: "X" }),
  };
  const held = new Set();
  for (let turn = 0; turn < 66; turn++) {
    const [name, actor, before] = [Object.keys(edits)[turn % 11], pick([a, b]), await digest()];
    await edits[name](actor).catch((error) => expect(error.name, String(error)).toBe("AppError"));
    await keepSchedule();
    const after = await digest();
    if (after === before) continue;
    // The settlement now waits, and the member cannot end that by itself.
    expect(after, name).toBeNull();
    for (const load of await loadsOf(actor)) await confirmLoads(actor, { loads: [load] }).catch(() => {});
    await keepSchedule();
    expect(await digest(), name).toBeNull();
    held.add(name);
    await confirmLoads(admin, { loads: await db().tourLoad.findMany({ where: { status: "recorded" } }) }).catch(
      () => {},
    );
    for (const { id } of await db().costClaim.findMany({ where: { status: "open" } }))
      await decideClaim(admin, { claimId: id, approve: "on" });
    await keepSchedule();
    expect(await digest(), name).not.toBeNull();
  }
  expect([...held].sort()).toEqual(["claim", "count", "outsource"]);
});

it("settles orders on the record, with the pallets that were taken", async () => {
  const alliance = await dispatchAlliance({ source: "orders" });
  const { admin, a, periodId } = alliance;
  const rows = [
    "A,a1,HAM,BER,10,2026-03-02 08:00,2026-03-02 10:00,500",
    "B,b1,BER,HAM,12,2026-03-02 13:00,2026-03-02 16:00,600",
    "B,b2,BER,HAJ,40,2026-03-03 08:00,2026-03-03 10:00,700",
  ];
  await importReports(admin, {
    periodId,
    orders: csv("carrier,reference,origin,destination,pallets,pickup_from,pickup_until,revenue", ...rows),
  });
  await planAndRelease(admin);
  at("2026-03-04T12:00");
  const [tour] = await toursOf(a);
  await recordTour(a, {
    tourId: tour.id,
    loads: [{ id: tour.loads.find(({ reference }) => reference === "b1").id, taken: 11 }],
  });
  await confirmLoads(admin, { loads: tour.loads.map(({ id }) => ({ id })) });
  await closeRecord(admin, { periodId });
  await finalise(admin, periodId);
  expect(
    (await db().reportOrder.findMany({ orderBy: { reference: "asc" } })).map(({ reference, pallets, revenue }) => [
      reference,
      pallets,
      revenue,
    ]),
  ).toEqual([
    ["a1", 10, 50_000n],
    ["b1", 11, 60_000n],
  ]);
  expect(await linesOf(alliance)).toEqual([
    ["A", 105_000n, 105_000n, 52_500n],
    ["B", 105_000n, 0n, -52_500n],
  ]);
  expect((await verifyBooks({ full: true })).faults).toEqual([]);
});

it("on the other bases starts a report from the record, and flags each difference from it", async () => {
  const alliance = await weekRun({ basis: "actual" });
  const { admin, a, ids, periodId } = alliance;
  await importFleets(a, { file: csv(...TRUCKS.slice(0, 2)) });
  await runAll(alliance);
  at("2026-03-09T08:00");
  const slot = { periodId, carrierId: ids.A };
  expect(await getReport(a, slot)).toMatchObject({
    hasRecord: true,
    figures: { loadedKm: "1200" },
    lanes: [{ pallets: "40" }],
  });

  const lanes = [
    ["2026-03-02", 19],
    ["2026-03-05", 20],
  ].map(([date, pallets]) => ({ origin: "HAM", destination: "BER", date, pallets }));
  await saveReport(a, { ...slot, version: 0, ownRate: "1.5", loadedKm: 1201, lanes });
  const differences = [
    "Loaded km: 1,201 in the report, 1,200 in the record.",
    "HAM to BER on 2 Mar 2026: 19 pallets in the report, 20 in the record.",
  ];
  expect((await getReport(a, slot)).differences).toEqual(differences);
  await saveReport(a, { ...slot, version: 1, ownRate: "1.5", loadedKm: 1201, lanes, submit: "on" });
  expect((await getPeriodDesk(admin, periodId)).reports[0].flags).toEqual(expect.arrayContaining(differences));
  await returnReport(admin, { ...slot, reason: "See the record" });
  await fillReport(a, { ...slot, version: 3 });
  expect(await getReport(a, slot)).toMatchObject({ differences: [], figures: { ownRateCost: "1800.00" } });
});

const noticesOf = async ({ userId }) =>
  (await db().notification.findMany({ where: { userId }, orderBy: { id: "asc" } }))
    .map(({ title }) => title)
    .join("\n");
const book = (actor, origin, destination, pallets, date = "2026-03-02") =>
  bookPallets(actor, { carrierId: actor.carrierId, lanes: [{ origin, destination, date, pallets }] });

it("tells the admin when a member cuts its own freight on a tour that it has accepted, and pays for no empty tour", async () => {
  const { admin, a, b } = await dispatchAlliance();
  await planAndRelease(admin);
  const [tour] = await toursOf(a);
  await acceptTours(a, { tourIds: [tour.id] });
  await book(a, "HAM", "BER", 2);
  expect(await noticesOf(admin)).toContain(`changed its own pallets on tour ${tour.number}`);
  // A slip that is corrected goes back onto the same truck.
  await book(a, "HAM", "BER", 20);
  expect((await toursOf(a))[0].loads.map(({ pallets }) => pallets).sort()).toEqual([20, 25]);
  await book(a, "HAM", "BER", 0);
  await book(b, "BER", "HAM", 0, "2026-03-03");
  expect(await db().tour.findUnique({ where: { id: tour.id } })).toMatchObject({ status: "withdrawn" });
});

it("keeps an objection until its owner's count is recorded or the admin decides", async () => {
  const { a, b } = await weekRun();
  const [tour] = await toursOf(a);
  const { id } = tour.loads.find(({ owner }) => owner.code === "B");
  await recordTour(a, { tourId: tour.id, loads: [] });
  await objectToLoad(b, { loadId: id, counted: 10, reason: "Ten" });
  expect(await refusal(() => recordTour(a, { tourId: tour.id, loads: [{ id, taken: 24.99 }] }))).toContain("objected");
  await recordTour(a, { tourId: tour.id, loads: [{ id, taken: 10 }] });
  expect(await db().tourLoad.findUnique({ where: { id } })).toMatchObject({ status: "recorded", taken: 10 });
});

it("keeps a change to a contract that was made before the cut-off, and none made after", async () => {
  const { admin, a } = await dispatchAlliance();
  await planAndRelease(admin);
  const contract = { origin: "HAM", destination: "HAJ", carrierId: a.carrierId, trips: 1, pallets: 7, weekdays: "Mon" };
  await saveContract(a, { ...contract, validFrom: "2026-01-01", reference: "early" });
  at("2026-03-01T16:05");
  await keepSchedule();
  await saveContract(a, { ...contract, validFrom: "2026-01-01", reference: "late" });
  const { shipments } = await getComingFreight(a, {});
  expect(shipments.find(({ day, destination }) => day === "2026-03-02" && destination === "HAJ")).toMatchObject({
    pallets: 7,
    contracted: 14,
  });
});

it("lists freight that no plan was released for, and leaves a reopened or undispatched record to the admin", async () => {
  const { admin, a, periodId } = await dispatchAlliance();
  const isClosed = async () => (await db().period.findFirstOrThrow()).recordClosed;
  at("2026-03-09T08:00");
  await keepSchedule();
  const missed = await loadsOf(a);
  expect(missed.map(({ pallets }) => pallets)).toEqual([20, 20]);
  await outsourceLoad(a, { loadId: missed[0].id });
  await decideLoad(admin, { loadId: missed[0].id, taken: 0, reason: "A slip" });
  expect(await db().tourLoad.count({ where: { status: "planned" } })).toBe(4);

  at("2026-04-09T08:00");
  await db().alliance.updateMany({ data: { dispatchFrom: new Date("2026-03-20") } });
  await keepSchedule();
  expect(await isClosed()).toBe(false);
  await db().alliance.updateMany({ data: { dispatchFrom: new Date("2026-03-01") } });
  await keepSchedule();
  expect(await isClosed()).toBe(true);
  await closeRecord(admin, { periodId, reopen: "on" });
  await keepSchedule();
  expect(await isClosed()).toBe(false);
});

it("never lists an order twice, however its owner changes it while it is untaken", async () => {
  const { admin, b, periodId } = await dispatchAlliance({ source: "orders" });
  const upload = (day) =>
    importReports(admin, {
      periodId,
      orders: csv("carrier,reference,origin,destination,pallets,pickup_from", `B,big,BER,HAJ,40,2026-03-0${day} 08:00`),
    });
  await upload(3);
  await planAndRelease(admin);
  const [stale] = await loadsOf(b);
  await upload(4);
  expect(await refusal(() => outsourceLoad(b, { loadId: stale.id }))).toContain("has changed");
  await keepSchedule();
  await planAndRelease(admin);
  const loads = await db().tourLoad.findMany();
  expect(loads.map(({ day }) => day)).toEqual(["2026-03-04"]);
  await outsourceLoad(b, { loadId: loads[0].id });
  expect(await refusal(() => upload(5))).toContain("on the record");
});
