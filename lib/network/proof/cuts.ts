import type { ProgramRow } from "@/lib/game/linear-program";
import { total } from "@/lib/game/vectors";
import { trucksFor } from "../timing/count-trucks";
import { roundingOf, truckBound } from "../timing/truck-bound";
import type { Timing } from "../timing/types";
import type { BusyLink } from "./formulation";

/** A cut must add this many trucks to be worth a row. */
const WORTHWHILE = 0.02;

function activity({ indices, values }: ProgramRow, point: Float64Array): number {
  return total(indices.map((column, at) => values[at] * point[column]));
}

/**
 * The mixed-integer rounding of "trucks >= pallets / capacity" around the coalition `inside`, where it is exact:
 * trucks + F(a_i) (1 - x_i) inside + F(-a_i) x_i outside >= ceil(b), where a_i are the users' truckloads, b is their
 * sum inside, and F(a) = floor(a) + min(1, frac(a) / frac(b)).
 */
function roundingCut({ column, loads }: BusyLink, inside: boolean[], capacity: number): ProgramRow {
  const pallets = total(loads.map((load, user) => (inside[user] ? load.pallets : 0)));
  const round = roundingOf(pallets, capacity);
  const values = loads.map((load, user) => (inside[user] ? -round(load.pallets) : round(-load.pallets)));
  return {
    indices: [column, ...loads.map((load) => load.member)],
    values: [1, ...values],
    lower: Math.ceil(pallets / capacity) + total(values.filter((_, user) => inside[user])),
    upper: Infinity,
  };
}

/**
 * The link needs at least the trucks that any one user present needs alone. Taking the users from the most present
 * down, each is charged what it raises that maximum by (the Lovász extension of the maximum).
 */
function frequencyCut({ column, loads }: BusyLink, point: Float64Array, capacity: number): ProgramRow {
  const row: ProgramRow = { indices: [column], values: [1], lower: 0, upper: Infinity };
  let most = 0;
  for (const { member, trips, pallets } of loads.toSorted((a, b) => point[b.member] - point[a.member])) {
    const alone = trucksFor(trips, pallets, capacity);
    if (alone <= most) continue;
    row.indices.push(member);
    row.values.push(most - alone);
    most = alone;
  }
  return row;
}

function timedCut({ column, loads }: BusyLink, point: Float64Array, capacity: number, timing: Timing): ProgramRow {
  const members = loads.map(({ member }) => member);
  const { base, slopes } = truckBound(
    timing,
    capacity,
    loads,
    members.map((member) => point[member]),
  );
  return { indices: [column, ...members], values: [1, ...slopes.map((slope) => -slope)], lower: base, upper: Infinity };
}

/** For each busy link that `point` gives too few trucks, the row that says so most strongly. All hold for any coalition. */
export function truckCuts(
  links: readonly BusyLink[],
  point: Float64Array,
  capacity: number,
  timing?: Timing,
): ProgramRow[] {
  return links.flatMap((link) => {
    const around = (level: number): boolean[] => link.loads.map(({ member }) => point[member] > level);
    const candidates = timing
      ? [timedCut(link, point, capacity, timing)]
      : [
          frequencyCut(link, point, capacity),
          ...[0.001, 0.5, 0.999].map((level) => roundingCut(link, around(level), capacity)),
        ];
    return candidates
      .map((row) => ({ row, lack: row.lower - activity(row, point) }))
      .filter(({ lack }) => lack > WORTHWHILE)
      .sort((a, b) => b.lack - a.lack)
      .slice(0, 1)
      .map(({ row }) => row);
  });
}
