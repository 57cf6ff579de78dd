import type { Allocation } from "@/lib/allocation/types";
import { count, type Formats } from "@/lib/text/format";

/** How long freight could wait for a truck in one result. */
export interface PoolingAssumed {
  /** Null where the whole period was pooled. */
  maxWait: number | null;
  /** There, if dates are known: what the alliance would save if no freight waited, and of what stand-alone cost. */
  sameDay: { savings: number; standAloneCost: number } | null;
}

export function poolingOf(
  maxWait: number | undefined,
  { sameDaySavings, sameDayStandAloneCost = 0 }: Pick<Allocation, "sameDaySavings" | "sameDayStandAloneCost">,
): PoolingAssumed {
  const sameDay =
    sameDaySavings === undefined ? null : { savings: sameDaySavings, standAloneCost: sameDayStandAloneCost };
  return { maxWait: maxWait ?? null, sameDay };
}

export function waitName(maxWait: number | null): string {
  if (maxWait === null) return "The whole period";
  return maxWait === 0 ? "Same day only" : `Up to ${count(maxWait, "day")}`;
}

export function explainWait(maxWait: number | null): string {
  if (maxWait === null)
    return "The whole period is pooled. That assumes that any pallet can wait for any truck on its lane, even one that leaves weeks later, so the savings can be far above what dispatchers achieve.";
  if (maxWait === 0) return "Freight shares a truck only with freight that is ready on the same day.";
  return `Freight may wait up to ${count(maxWait, "day")} for a truck. A member alone gets the same wait.`;
}

export function explainPooling({ maxWait, sameDay }: PoolingAssumed, { money, percent }: Formats): string {
  if (!sameDay) return explainWait(maxWait);
  const { savings, standAloneCost } = sameDay;
  return `${explainWait(maxWait)} With every load leaving on its own day, the alliance would save ${money(savings)}, or ${percent(savings, standAloneCost)}.`;
}

/** Whether these terms pool by the day. */
export function hasWait(terms: { maxWait?: number | null } | null | undefined): boolean {
  return typeof terms?.maxWait === "number";
}
