import { type DayRange, addDays } from "@/lib/base/dates";
import { digestOf } from "@/lib/base/digest";
import { groupBy } from "@/lib/base/group-by";
import type { Money } from "@/lib/base/money";
import { shipmentKey } from "@/lib/dispatch/cargo";
import type { PeriodRequest } from "@/lib/dispatch/plan-dispatch";
import { LONGEST_WAIT } from "@/lib/network/types";
import { wallTimeAt, minuteOf } from "@/lib/routing/clock";
import type { WallTime } from "@/lib/routing/types";
import { type DispatchSettings, comingDays } from "@/lib/server/core/alliance/dispatch-settings";
import type { Tx } from "@/lib/server/core/db";
import { STORED_ORDER } from "@/lib/server/core/stored/dispatch";
import type { Tour, TourLoad, Period } from "@/lib/server/generated/client";
import { membersOf } from "@/lib/server/network/carriers/membership";
import { termsOn } from "@/lib/server/network/terms/terms-view";
import { bookedFreight, dispatchedPeriods } from "./booked-freight";
import { loadDispatchBook } from "./load-book";
import { type LoadRow, type TourRow, WITH_OWNER, cargoOfLoad, toTruckTour, WITH_LOADS } from "./tour-rows";

/** A new tour leaves no sooner than this, so that its carrier can answer. */
const NOTICE_MINUTES = 60;
/** Freight of days this far back may still be waiting or on its way. */
const DAYS_BACK = LONGEST_WAIT + 2;

export interface GatheredPeriod extends PeriodRequest {
  /** The loads of its shipments that no truck has. */
  untaken: LoadRow[];
  /** By the key of the shipment, where it is an order that states one. */
  revenues: Map<string, Money | null | undefined>;
}

export interface GatheredDispatch {
  days: DayRange;
  periods: GatheredPeriod[];
  /** Accepting a tour leaves it as it is, so that a plan can be released while dispatchers answer. */
  digest: string;
}

function earliestDeparture({ now }: DispatchSettings): WallTime {
  return wallTimeAt(minuteOf(now) + NOTICE_MINUTES);
}

/** An offered tour whose time has come may be on the road, so no plan takes it away. */
export function isMovable({ status, leavesAt }: Tour, { now }: DispatchSettings): boolean {
  return status === "offered" && leavesAt > now;
}

function canStillLeave(load: TourLoad, maxWait: number, { now, today }: DispatchSettings): boolean {
  if (load.order === null) return addDays(load.day, load.leg === "direct" ? maxWait : 2) >= today;
  const { pickupUntil, deliveryUntil } = STORED_ORDER.read(load.order);
  return (pickupUntil ?? deliveryUntil ?? now) >= now;
}

async function gatherPeriod(
  tx: Tx,
  period: Period,
  days: DayRange,
  tours: TourRow[],
  settings: DispatchSettings,
): Promise<GatheredPeriod | null> {
  const since = addDays(days.startsOn, -DAYS_BACK);
  const where = { periodId: period.id, day: { gte: since } };
  const loads = await tx.tourLoad.findMany({ where, include: WITH_OWNER, orderBy: { id: "asc" } });
  const keyOf = (load: LoadRow): string => shipmentKey(cargoOfLoad(load));
  const out = tours.filter(({ status }) => status !== "declined");
  const own = out.filter(({ periodId }) => periodId === period.id);
  const offered = own.filter((tour) => isMovable(tour, settings));
  const onTrucks = new Set(out.map(({ id }) => id));
  const untaken = loads.filter(({ status, tourId }) => status === "planned" && !onTrucks.has(tourId ?? ""));

  const maxWait = (await termsOn(tx, period.startsOn))?.maxWait ?? 0;
  const stillOpen = new Set(
    [...offered.flatMap((tour) => tour.loads), ...untaken.filter((load) => canStillLeave(load, maxWait, settings))].map(
      keyOf,
    ),
  );
  const vias = new Map(
    loads.toSorted((a, b) => Number(a.via !== null) - Number(b.via !== null)).map((load) => [keyOf(load), load.via]),
  );
  const booked = await bookedFreight(tx, period, await membersOf(tx, period), { ...days, startsOn: since });
  const wanted = booked.filter(
    (one) => (one.order || one.pallets > 0) && (one.day >= days.startsOn || stillOpen.has(shipmentKey(one))),
  );
  const shipments = wanted.map(({ carrier, reference, day, origin, destination, pallets, order }) => ({
    ...{ carrier, reference, day, origin, destination, pallets, order },
    via: vias.get(shipmentKey({ carrier, reference })),
  }));
  const book = await loadDispatchBook(tx, period, shipments);
  if (!book) return null;

  const declined = groupBy(
    tours.filter(({ status, periodId }) => status === "declined" && periodId === period.id),
    ({ carrier }) => carrier.code,
  );
  return {
    periodId: period.id,
    book,
    standing: {
      notBefore: earliestDeparture(settings),
      offered: offered.map(toTruckTour),
      fixed: own.filter((tour) => !offered.includes(tour)).map(toTruckTour),
      busy: [],
      outsourced: loads.filter(({ status, tourId }) => status !== "planned" && tourId === null).map(cargoOfLoad),
      declined: Object.fromEntries(
        [...declined].map(([code, same]) => [code, same.flatMap((tour) => tour.declinedCargo)]),
      ),
    },
    untaken: untaken.filter((load) => load.day >= days.startsOn || stillOpen.has(keyOf(load))),
    revenues: new Map(wanted.map((shipment) => [shipmentKey(shipment), shipment.revenue])),
  };
}

/** All that the next plan depends on. Null while dispatch is off. */
export async function gatherDispatch(tx: Tx, settings: DispatchSettings): Promise<GatheredDispatch | null> {
  const days = comingDays(settings);
  if (!days) return null;
  const since = addDays(days.startsOn, -DAYS_BACK);
  const tours = await tx.tour.findMany({
    where: { status: { not: "withdrawn" }, backAt: { gte: since } },
    include: WITH_LOADS,
    orderBy: { number: "asc" },
  });
  const periods: GatheredPeriod[] = [];
  for (const period of await dispatchedPeriods(tx, { ...days, startsOn: since })) {
    const gathered = await gatherPeriod(tx, period, days, tours, settings);
    if (gathered && gathered.book.shipments.length + gathered.standing.offered.length + gathered.untaken.length > 0)
      periods.push(gathered);
  }
  const others = tours.filter(
    (tour) => tour.status !== "declined" && !periods.some(({ periodId }) => periodId === tour.periodId),
  );
  for (const { standing } of periods) standing.busy = others.map(toTruckTour);
  const facts = [
    days,
    periods.map(({ book, standing }) => [book, standing.outsourced]),
    tours.map(({ id, status }) => [id, status === "declined"]),
  ];
  return { days, periods, digest: digestOf(facts) };
}
