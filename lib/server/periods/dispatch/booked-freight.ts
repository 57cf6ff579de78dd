import { compareCodes } from "@/lib/base/codes";
import { type DayRange, isDayIn, toDate } from "@/lib/base/dates";
import type { Money } from "@/lib/base/money";
import { shipmentsOfLanes } from "@/lib/dispatch/booked-lanes";
import { laneShipment, shipmentKey } from "@/lib/dispatch/cargo";
import type { DayShipment } from "@/lib/dispatch/types";
import type { Tx } from "@/lib/server/core/db";
import type { Period, Carrier } from "@/lib/server/generated/client";
import { ownDaysOf } from "@/lib/server/network/carriers/membership";
import { termsOn } from "@/lib/server/network/terms/terms-view";
import { toRoutedOrder } from "@/lib/settlement/orders/reported-orders";
import { SOURCE_TRAITS } from "@/lib/settlement/sources/kinds";
import { contractedLanesOf } from "../reports/report-lanes";

export interface BookedShipment extends DayShipment {
  revenue?: Money | null;
  /** For a lane: what its contracts foresee on that day. */
  contracted?: number;
}

async function bookedOrders(tx: Tx, period: Period, members: Carrier[], days: DayRange): Promise<BookedShipment[]> {
  const orders = await tx.reportOrder.findMany({
    where: { day: { gte: days.startsOn, lte: days.endsOn }, report: { periodId: period.id } },
    include: { report: { select: { carrierId: true } } },
  });
  return orders.flatMap(({ report, day, revenue, ...row }) => {
    const member = members.find(({ id }) => id === report.carrierId);
    if (!member || !isDayIn(day, ownDaysOf(member, period))) return [];
    const order = toRoutedOrder(member.code, { ...row, revenue });
    const { carrier, reference, origin, destination, pallets } = order;
    return { carrier, reference, day, origin, destination, pallets, order, revenue };
  });
}

/** What the contracts foresee, unless the day is frozen, and in its place whatever has been booked. */
async function bookedLanes(tx: Tx, period: Period, members: Carrier[], days: DayRange): Promise<BookedShipment[]> {
  const where = { day: { gte: days.startsOn, lte: days.endsOn } };
  const capacity = (await termsOn(tx, period.startsOn))?.capacity ?? 0;
  const contracts = await contractedLanesOf(tx, members, period);
  const frozen = new Set((await tx.plannedDay.findMany({ where: { ...where, isFrozen: true } })).map(({ day }) => day));
  const changes = await tx.laneBooking.findMany({ where });

  return members.flatMap((member) => {
    const ownDays = ownDaysOf(member, period);
    const foreseen = shipmentsOfLanes(member.code, contracts[member.id], ownDays, capacity);
    const contracted = new Map(foreseen.map(({ reference, pallets }) => [reference, pallets]));
    const booked = [
      ...foreseen.map((shipment) => (frozen.has(shipment.day) ? { ...shipment, pallets: 0 } : shipment)),
      ...changes.filter(({ carrierId }) => carrierId === member.id).map((row) => laneShipment(member.code, row)),
    ];
    return [...new Map(booked.map((shipment) => [shipment.reference, shipment])).values()]
      .filter(({ day }) => isDayIn(day, days) && isDayIn(day, ownDays))
      .map((shipment) => ({ ...shipment, contracted: contracted.get(shipment.reference) ?? 0 }));
  });
}

/** The freight that these members have on these days, in a fixed order. A lane may be booked with no pallets. */
export async function bookedFreight(
  tx: Tx,
  period: Period,
  members: Carrier[],
  days: DayRange,
): Promise<BookedShipment[]> {
  const shipments = SOURCE_TRAITS[period.source].routesOrders
    ? await bookedOrders(tx, period, members, days)
    : await bookedLanes(tx, period, members, days);
  return shipments.sort((a, b) => compareCodes(shipmentKey(a), shipmentKey(b)));
}

/** The periods with freight on these days that tours can still be planned for, in order of time. */
export async function dispatchedPeriods(tx: Tx, days: DayRange): Promise<Period[]> {
  const periods = await tx.period.findMany({
    where: {
      status: { not: "final" },
      recordClosed: false,
      startsOn: { lte: toDate(days.endsOn) },
      endsOn: { gte: toDate(days.startsOn) },
    },
    orderBy: { startsOn: "asc" },
  });
  return periods.filter(({ source }) => !SOURCE_TRAITS[source].isUploaded);
}
