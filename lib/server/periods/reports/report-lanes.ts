import { toDay, toDayOrNull } from "@/lib/base/dates";
import { groupBy } from "@/lib/base/group-by";
import { DEFAULT_LOAD_FACTORS } from "@/lib/files/import/shipments/types";
import type { LaneDateOptions } from "@/lib/files/read/lanes";
import type { Tx } from "@/lib/server/core/db";
import type { Carrier, Period, Prisma, Report, ReportLane } from "@/lib/server/generated/client";
import { rangeOf, ownDaysOf } from "@/lib/server/network/carriers/membership";
import { laneFigures } from "@/lib/server/network/lane-fields";
import { makeKnown } from "@/lib/server/network/terminals/visibility";
import { poolsByDay, termsOn } from "@/lib/server/network/terms/terms-view";
import { lanesUnderContract } from "@/lib/settlement/contracted-lanes";
import { type ReportedLane, daysOfDeparture } from "@/lib/settlement/reported-lanes";
import { wholeRecord } from "../record/coverage";
import type { ReportSlot } from "./find-report";

/** For a query on the contracts that are valid on any day of the period. */
export function validIn({ startsOn, endsOn }: Period): Prisma.ContractLaneWhereInput {
  return { validFrom: { lte: endsOn }, OR: [{ validTo: null }, { validTo: { gte: startsOn } }] };
}

/** By carrier id, the lanes of these members' contracts on their own days of the period. */
export async function contractedLanesOf(
  tx: Tx,
  members: Carrier[],
  period: Period,
): Promise<Record<string, ReportedLane[]>> {
  const contracts = await tx.contractLane.findMany({
    where: { carrierId: { in: members.map(({ id }) => id) }, ...validIn(period) },
    orderBy: [{ origin: "asc" }, { destination: "asc" }, { reference: "asc" }, { validFrom: "desc" }],
  });
  const capacity = (await termsOn(tx, period.startsOn))?.capacity ?? DEFAULT_LOAD_FACTORS.capacity;
  const byCarrier = groupBy(
    contracts.map((contract) => ({
      ...contract,
      validFrom: toDay(contract.validFrom),
      validTo: toDayOrNull(contract.validTo),
    })),
    ({ carrierId }) => carrierId,
  );
  return Object.fromEntries(
    members.map((member) => [
      member.id,
      lanesUnderContract(byCarrier.get(member.id) ?? [], rangeOf(period), ownDaysOf(member, period), capacity),
    ]),
  );
}

export async function contractedLanes(tx: Tx, member: Carrier, period: Period): Promise<ReportedLane[]> {
  return (await contractedLanesOf(tx, [member], period))[member.id];
}

export function toReportedLane({ days, dayTrips, dayPallets, ...lane }: ReportLane): ReportedLane {
  const byDay = dayTrips.map((trips, at) => ({ date: days[at], trips, pallets: dayPallets.at(at) ?? null }));
  return { ...laneFigures(lane), byDay, departures: byDay.length > 0 ? [] : days };
}

export async function lanesOfReport(tx: Tx, reportId: string): Promise<ReportedLane[]> {
  return (await tx.reportLane.findMany({ where: { reportId }, orderBy: { position: "asc" } })).map(toReportedLane);
}

/** What a report starts from: the record where that is complete, or else the contracts. */
export async function firstLanes(tx: Tx, member: Carrier, period: Period): Promise<ReportedLane[]> {
  return (await wholeRecord(tx, period, member))?.lanes ?? contractedLanes(tx, member, period);
}

export function lanesIn(tx: Tx, { report, carrier, period }: ReportSlot): Promise<ReportedLane[]> {
  return report ? lanesOfReport(tx, report.id) : firstLanes(tx, carrier, period);
}

export async function replaceLanes(
  tx: Tx,
  { id: reportId, carrierId }: Pick<Report, "id" | "carrierId">,
  lanes: readonly ReportedLane[],
): Promise<void> {
  await makeKnown(tx, carrierId, lanes);
  await tx.reportLane.deleteMany({ where: { reportId } });
  await tx.reportLane.createMany({
    data: lanes.map((lane, position) => ({
      reportId,
      position,
      ...laneFigures(lane),
      days: daysOfDeparture(lane),
      dayTrips: lane.byDay.map(({ trips }) => trips),
      dayPallets: lane.byDay.flatMap(({ pallets }) => pallets ?? []),
    })),
  });
}

/** How a lanes file's dates are read. Terms that pool the whole period can do without a date that is no good. */
export async function dateOptionsFor(tx: Tx, period: Period): Promise<LaneDateOptions> {
  const isByDay = await poolsByDay(tx, period.startsOn);
  return { days: rangeOf(period), badDates: isByDay ? "refuse" : "ignore", totalsAreUndated: !isByDay };
}
