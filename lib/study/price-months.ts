import { allocate } from "@/lib/allocation/allocate";
import type { AllocateOptions } from "@/lib/allocation/calculation";
import { type DayRange, type Day, monthOf } from "@/lib/base/dates";
import { KM_IN_ONE } from "@/lib/base/units";
import { range } from "@/lib/game/vectors";
import type { TruckPlan } from "@/lib/network/plan/types";
import { type Lane, type Network, LONGEST_WAIT } from "@/lib/network/types";
import type { StudyInput } from "./types";

export interface PricedMonth extends DayRange {
  /** For every group of all the firms, those without freight this month included. */
  costs: Float64Array;
  plan: TruckPlan;
  byWait: number[];
}

export function studyNetwork(input: StudyInput, lanes: Lane[]): Network {
  const { terms, roadFactor, units, distances, currencyDigits } = input;
  const used = new Set([...lanes, ...distances].flatMap(({ origin, destination }) => [origin, destination]));
  return {
    terminals: input.terminals
      .filter(({ code }) => used.has(code))
      .map(({ code, latitude, longitude }) => ({ code, latitude, longitude, kind: "terminal", owners: [] })),
    ...{ distances, lanes, currencyDigits },
    tariff: { ...terms, handlingRate: "0", detourLimit: 1, priceIndex: "1", roadFactor: roadFactor / KM_IN_ONE[units] },
  };
}

/** One month by itself, as a settlement would price it. `codes` are all the firms', sorted. */
export async function priceMonth(
  input: StudyInput,
  codes: readonly string[],
  month: Day,
  options: AllocateOptions,
): Promise<PricedMonth> {
  const lanes = input.firms.flatMap((firm) => firm.lanes.filter((lane) => lane.month === month));
  const source = { kind: "lanes" as const, network: studyNetwork(input, lanes) };
  const request = { source, rule: "proportional" as const, withPlan: true, withSavingsByWait: true };
  const { allocation, priced, plan } = await allocate(request, options);
  if (priced.kind !== "all" || !plan) throw new Error("A study prices every group");

  const bits = codes.map((code) => (priced.table.members.includes(code) ? 1 << priced.table.members.indexOf(code) : 0));
  const present = new Int32Array(2 ** codes.length);
  for (let mask = 1; mask < present.length; mask++)
    present[mask] = present[mask & (mask - 1)] | bits[31 - Math.clz32(mask & -mask)];
  return {
    ...{ ...monthOf(month), plan },
    costs: Float64Array.from(present, (mask) => priced.table.costs[mask]),
    byWait: range(LONGEST_WAIT + 1).map((wait) => allocation.savingsByWait?.[wait].savings ?? allocation.totalSavings),
  };
}
