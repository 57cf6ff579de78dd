import type { Edit, PeriodDates } from "@/lib/audit/records";
import { canonicalJson } from "@/lib/base/digest";
import type { ReportedLane } from "@/lib/settlement/reported-lanes";

const linkOf = ({ origin, destination }: ReportedLane): string => `${origin}+${destination}`;
const wholeOf = (lane: ReportedLane): string =>
  canonicalJson([linkOf(lane), lane.trips, lane.pallets, lane.revenue, lane.byDay]);

/** Finds for each wanted lane a stored one with the same key, using none twice. */
function pair(
  stored: readonly ReportedLane[],
  wanted: readonly ReportedLane[],
  keyOf: (lane: ReportedLane) => string,
): { partners: (ReportedLane | undefined)[]; left: ReportedLane[] } {
  const free = new Map<string, ReportedLane[]>();
  for (const lane of stored) {
    const same = free.get(keyOf(lane));
    if (same) same.push(lane);
    else free.set(keyOf(lane), [lane]);
  }
  const partners = wanted.map((lane) => free.get(keyOf(lane))?.shift());
  return { partners, left: [...free.values()].flat() };
}

/** How a report's lanes changed, for the audit log. Their order is no change. */
export function laneEdits(
  code: string,
  period: PeriodDates,
  stored: readonly ReportedLane[],
  wanted: readonly ReportedLane[],
): Edit[] {
  const same = pair(stored, wanted, wholeOf);
  const others = wanted.filter((_, index) => !same.partners[index]);
  const { partners, left } = pair(same.left, others, linkOf);
  return [
    ...others.map((after, index) => ({ before: partners[index] ?? null, after })),
    ...left.map((before) => ({ before, after: null })),
  ].map((change) => ({ kind: "lane", carriers: [code], period, ...change }));
}
