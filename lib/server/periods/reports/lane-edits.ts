import type { Edit, PeriodDates } from "@/lib/audit/records";
import type { LaneFigures } from "@/lib/server/network/lane-fields";

const linkOf = ({ origin, destination }: LaneFigures): string => `${origin}+${destination}`;
const wholeOf = (lane: LaneFigures): string => [linkOf(lane), lane.trips, lane.pallets, lane.revenue].join("+");

/** Finds for each wanted lane a stored one with the same key, using none twice. */
function pair(
  stored: readonly LaneFigures[],
  wanted: readonly LaneFigures[],
  keyOf: (lane: LaneFigures) => string,
): { partners: (LaneFigures | undefined)[]; left: LaneFigures[] } {
  const free = new Map<string, LaneFigures[]>();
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
  stored: readonly LaneFigures[],
  wanted: readonly LaneFigures[],
): Edit[] {
  const same = pair(stored, wanted, wholeOf);
  const others = wanted.filter((_, index) => !same.partners[index]);
  const { partners, left } = pair(same.left, others, linkOf);
  return [
    ...others.map((after, index) => ({ before: partners[index] ?? null, after })),
    ...left.map((before) => ({ before, after: null })),
  ].map((change) => ({ kind: "lane", carriers: [code], period, ...change }));
}
