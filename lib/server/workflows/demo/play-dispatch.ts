import { allocate } from "@/lib/allocation/allocate";
import { type Day, addDays, type DayRange, countDays, toDay, toDate } from "@/lib/base/dates";
import { groupBy } from "@/lib/base/group-by";
import { USUAL_DOCK_HOURS } from "@/lib/dispatch/docks";
import { UNFINISHED } from "@/lib/dispatch/names";
import { planDispatch } from "@/lib/dispatch/plan-dispatch";
import { routeEachAlone } from "@/lib/dispatch/route-alone";
import type { WallTime } from "@/lib/routing/types";
import { requireInputs } from "@/lib/server/books/settlements/gather-inputs";
import { dispatchSettings } from "@/lib/server/core/alliance/dispatch-settings";
import { record } from "@/lib/server/core/audit/record";
import type { Tx } from "@/lib/server/core/db";
import { DEFAULT_SETTINGS } from "@/lib/server/core/jobs/active-run";
import type { Period } from "@/lib/server/generated/client";
import { DISPATCH_DESK } from "@/lib/server/network/docks/load-docks";
import { createPeriod } from "@/lib/server/periods/create-period";
import { markDeclined } from "@/lib/server/periods/dispatch/answer-tours";
import { gatherDispatch } from "@/lib/server/periods/dispatch/gather-dispatch";
import { IN_TIME } from "@/lib/server/periods/dispatch/list-tours";
import { storeProposal, dispatchRequest } from "@/lib/server/periods/dispatch/proposals";
import { releaseProposal } from "@/lib/server/periods/dispatch/release-tours";
import { WITH_LOADS, loadFacts, type LoadRow, WITH_OWNER } from "@/lib/server/periods/dispatch/tour-rows";
import { keepRecord } from "@/lib/server/periods/record/close-record";
import { confirmBySilence } from "@/lib/server/periods/record/confirm-loads";
import { recordRun } from "@/lib/server/periods/record/record-runs";
import { toReportedLane } from "@/lib/server/periods/reports/report-lanes";
import { toRequest } from "@/lib/settlement/inputs";
import { aloneBookOf } from "@/lib/settlement/record";
import { CARRIERS, USERS, CITIES } from "./cast";
import type { PlayedMonth } from "./play-period";

/** The first carrier's dispatcher is the demo's own. */
const OWN = CARRIERS[0].code;
const [ADMIN, , MANAGER] = USERS;

/** Each carrier's trucks stand where its first lane starts. */
export async function giveFleets(tx: Tx): Promise<void> {
  for (const { code, lanes } of CARRIERS) {
    const { id: carrierId } = await tx.carrier.findUniqueOrThrow({ where: { code } });
    const hours = { workingDays: [1, 2, 3, 4, 5, 6], opens: "05:00", closes: "22:00", mostDaysAway: 4 };
    await tx.carrierFleet.create({ data: { carrierId, depot: lanes[0][0], trucks: 12, capacity: 33, ...hours } });
    const contact = `Dispatch desk, ${code.toLowerCase()}@example.com`;
    await tx.dock.create({ data: { carrierId, place: DISPATCH_DESK, address: "", contact, days: [] } });
  }
  await tx.dock.createMany({
    data: CITIES.map(([place, name], at) => ({
      ...{
        place,
        address: `Example Freight Yard ${at + 1}, ${name}`,
        contact: `Gate office, ${place.toLowerCase()}@example.com`,
      },
      ...USUAL_DOCK_HOURS,
    })),
  });
}

/** Plans so many days from `from` on, as on the evening before, and releases the tours. */
async function dispatchFrom(
  tx: Tx,
  from: Day,
  dispatchDays: number,
  now = `${addDays(from, -1)}T17:00`,
): Promise<void> {
  const settings = { ...(await dispatchSettings(tx, now)), from, dispatchDays };
  const gathered = await gatherDispatch(tx, settings);
  if (!gathered || !(await storeProposal(tx, gathered, await planDispatch(await dispatchRequest(tx, gathered)))))
    return;
  await record(tx, ADMIN, "dispatch.released", (await releaseProposal(tx, settings)).event);
}

/** Each tour that is back by `now` was run as planned. */
async function runTours(tx: Tx, periodId: string, now: WallTime): Promise<void> {
  const where = { periodId, status: { in: UNFINISHED }, backAt: { lt: now } };
  const tours = await tx.tour.findMany({ where, include: WITH_LOADS, orderBy: IN_TIME });
  for (const own of groupBy(tours, ({ carrierId }) => carrierId).values()) {
    const loads = [];
    for (const tour of own) {
      const recorded = await recordRun(tx, tour, new Map(), await dispatchSettings(tx, tour.backAt));
      loads.push(...recorded.map((load) => ({ tour: tour.number, ...loadFacts(load) })));
    }
    await record(tx, ADMIN, "tour.recorded", { carriers: own.flatMap((tour) => [tour, ...tour.loads]), loads });
  }
}

/** Declines the last tour on offer that has some of the first carrier's freight, or else any. */
async function declineOne(tx: Tx, periodId: string): Promise<void> {
  const offered = await tx.tour.findMany({
    where: { periodId, status: "offered", carrier: { code: { not: OWN } } },
    include: WITH_LOADS,
    orderBy: IN_TIME,
  });
  const tour = offered.findLast(({ loads }) => loads.some(({ carrier }) => carrier.code === OWN)) ?? offered.at(-1);
  if (!tour) return;
  const reason = "The truck is in the workshop that day.";
  await markDeclined(tx, tour, reason);
  await record(tx, ADMIN, "tour.declined", { period: tour, carriers: [tour], tour: tour.number, reason });
}

/** The first carrier counted two pallets fewer than another recorded for it. */
async function objectOnce(tx: Tx, periodId: string): Promise<LoadRow | null> {
  const load = await tx.tourLoad.findFirst({
    where: {
      periodId,
      status: "recorded",
      leg: "direct",
      pallets: { gt: 2 },
      carrier: { code: OWN },
      tour: { carrier: { code: { not: OWN } } },
    },
    include: WITH_OWNER,
    orderBy: [{ day: "desc" }, { reference: "asc" }],
  });
  if (!load) return null;
  const [counted, reason] = [load.pallets - 2, "Two pallets were not ready and stayed at our dock."];
  await tx.tourLoad.update({ where: { id: load.id }, data: { status: "objected", counted, objection: reason } });
  await record(tx, MANAGER, "load.objected", {
    period: load,
    carriers: [load],
    loads: [loadFacts(load)],
    counted,
    reason,
  });
  return { ...load, counted };
}

/** A month in which every tour is planned, run and confirmed, and the reports fill themselves. */
export async function playRecordMonth(tx: Tx, range: DayRange): Promise<PlayedMonth> {
  const period = await createPeriod(tx, range, "lanes");
  const [periodId, after] = [period.id, addDays(range.endsOn, 10)];
  await dispatchFrom(tx, range.startsOn, countDays(range));
  await declineOne(tx, periodId);
  await dispatchFrom(tx, range.startsOn, countDays(range));
  await runTours(tx, periodId, `${after}T00:00`);

  const load = await objectOnce(tx, periodId);
  if (load) {
    const [taken, reason] = [load.counted, "The signed handover list shows the lower count."];
    await tx.tourLoad.update({ where: { id: load.id }, data: { status: "confirmed", taken, decision: reason } });
    await record(tx, ADMIN, "load.decided", {
      period,
      carriers: [load],
      loads: [loadFacts({ ...load, taken })],
      recorded: load.taken,
      reason,
    });
  }
  const { id: carrierId } = await tx.carrier.findUniqueOrThrow({ where: { code: OWN } });
  const claim = { amount: 18_600n, reason: "A closed bridge added 124 km." };
  await tx.costClaim.create({ data: { periodId, carrierId, ...claim, status: "approved" } });
  await record(tx, ADMIN, "claim.decided", { period, carriers: [OWN], ...claim, isApproved: true, answer: null });
  await confirmBySilence(tx, addDays(after, 30));
  await keepRecord(tx, period, {
    ...(await dispatchSettings(tx, `${addDays(after, 30)}T00:00`)),
    from: range.startsOn,
  });

  const closed = await tx.period.findUniqueOrThrow({ where: { id: periodId } });
  const { inputs } = await requireInputs(tx, closed);
  const [result, book] = [
    await allocate({ ...toRequest(inputs, null, DEFAULT_SETTINGS), withPlan: true }),
    aloneBookOf(inputs),
  ];
  return { period: closed, result: { ...result, aloneTours: book ? await routeEachAlone(book) : undefined } };
}

/** The members booked what their reports of this month hold, so that those agree with the record. */
async function bookAsReported(tx: Tx, { id: periodId }: Period, from: Day): Promise<void> {
  const lanes = await tx.reportLane.findMany({ where: { report: { periodId } }, include: { report: true } });
  await tx.laneBooking.createMany({
    data: lanes.flatMap(({ report: { carrierId }, ...lane }) =>
      toReportedLane(lane).byDay.flatMap(({ date: day, pallets }) =>
        day >= from
          ? { carrierId, day, origin: lane.origin, destination: lane.destination, pallets: pallets ?? 0 }
          : [],
      ),
    ),
  });
}

/** The days around today: some tours run, one load objected to, others on offer, and one of those declined. */
export async function playDispatchedWeek(tx: Tx, period: Period): Promise<void> {
  const { now, today, dispatchDays } = await dispatchSettings(tx);
  const from = [toDay(period.startsOn), addDays(today, -6)].sort()[1];
  await tx.alliance.update({ where: { id: 1 }, data: { dispatchFrom: toDate(from) } });
  await bookAsReported(tx, period, from);
  await dispatchFrom(tx, from, countDays({ startsOn: from, endsOn: today }));
  await runTours(tx, period.id, now);
  await tx.tour.updateMany({ where: { status: "offered", leavesAt: { lte: now } }, data: { status: "started" } });
  await objectOnce(tx, period.id);
  await confirmBySilence(tx, today);
  await dispatchFrom(tx, today, dispatchDays, now);
  const soon = { lt: addDays(today, 2) };
  await tx.tour.updateMany({ where: { status: "offered", leavesAt: soon }, data: { status: "accepted" } });
  await declineOne(tx, period.id);
}
