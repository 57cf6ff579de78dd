import { expect } from "vitest";
import { total } from "@/lib/game/vectors";
import { bundlesOf } from "@/lib/network/bundles";
import type { Stretch, TruckPlan } from "@/lib/network/plan/types";
import { priceActivity } from "@/lib/network/tariff";
import type { Network } from "@/lib/network/types";

/** Sums by key, in hundredths, leaving out the keys that come to 0. */
export function tally(entries: [key: string, amount: number][]): Record<string, number> {
  const sums = new Map<string, number>();
  for (const [key, amount] of entries) sums.set(key, (sums.get(key) ?? 0) + Math.round(100 * amount));
  return Object.fromEntries([...sums].filter(([, sum]) => sum !== 0));
}

export const link = ({ origin, destination }: Stretch): string => `${origin}>${destination}`;

function auditTrucks({ roundTrips, together, members }: TruckPlan, capacity: number): void {
  for (const { legs, count, oneWay } of roundTrips) {
    const stops = [...legs.slice(1), ...(oneWay ? [] : [legs[0]])].map(({ origin }) => origin);
    expect(legs.slice(0, stops.length).map(({ destination }) => destination)).toEqual(stops);
    expect(new Set(legs.map(({ origin }) => origin)).size).toBe(legs.length);
    expect(Number.isInteger(count) && count > 0 && legs[0].loaded).toBe(true);
    expect(legs.filter(({ pallets, loaded }) => pallets > (loaded ? count * capacity + 1e-9 : 0))).toEqual([]);
  }
  const driven = roundTrips.flatMap(({ legs, count, carrier }) => legs.map((leg) => ({ ...leg, count, carrier })));
  for (const [loaded, drawn] of [
    [true, together.links],
    [false, together.emptyRuns],
  ] as const) {
    const legs = driven.filter((leg) => leg.loaded === loaded);
    expect(tally(legs.map((leg) => [link(leg), leg.count]))).toEqual(
      tally(drawn.map((run) => [link(run), run.trucks])),
    );
  }
  const carried = members.flatMap(({ lanes }) => lanes.flatMap(({ legs }) => legs));
  expect(
    tally(
      carried.flatMap((leg) =>
        leg.carriedBy.map(({ carrier, pallets }): [string, number] => [carrier + link(leg), pallets]),
      ),
    ),
  ).toEqual(tally(driven.map((leg) => [leg.carrier + link(leg), leg.pallets])));
}

function auditLanes({ members, together, handling }: TruckPlan, network: Network): void {
  const lanes = members.flatMap((member) => member.lanes);
  expect(lanes).toHaveLength(bundlesOf(network).length);
  const trucks = new Map(together.links.map((own) => [link(own), own.trucks]));
  for (const { origin, destination, via, legs, pallets, trips } of lanes) {
    expect(legs.map(link)).toEqual(via ? [`${origin}>${via}`, `${via}>${destination}`] : [`${origin}>${destination}`]);
    for (const leg of legs) {
      expect(total(leg.carriedBy.map((part) => part.pallets))).toBeCloseTo(pallets, 6);
      if (network.tariff.maxWait === undefined) expect(trucks.get(link(leg))).toBeGreaterThanOrEqual(trips);
    }
  }
  expect(tally(handling.map(({ terminal, pallets }) => [terminal, pallets]))).toEqual(
    tally(lanes.map(({ via, pallets }) => [via ?? "", via ? pallets : 0])),
  );
  for (const { terminal, carrier } of handling) {
    expect(network.terminals.find(({ code }) => code === terminal)?.owners).toContain(carrier);
  }
}

function auditMoney(plan: TruckPlan, { tariff, currencyDigits }: Network): void {
  const { members, roundTrips, handling, explanation } = plan;
  const items = [...roundTrips, ...handling];
  expect(total(items.map(({ cost }) => cost))).toBe(plan.allianceCost);
  for (const { code, workload } of members) {
    expect(total(items.filter(({ carrier }) => carrier === code).map(({ cost }) => cost))).toBe(workload.cost);
    expect(Math.abs(Number(priceActivity(workload, tariff, currencyDigits)) - workload.cost)).toBeLessThanOrEqual(1);
  }
  expect(explanation.savings.total).toBe(
    total(members.map(({ standAloneCost }) => standAloneCost)) - plan.allianceCost,
  );
  for (const part of ["pooling", "backhauls", "crossDocking"] as const) {
    expect(total(members.map((member) => member.explanation.savings[part]))).toBe(explanation.savings[part]);
  }
  for (const field of ["loadedKm", "emptyKm"] as const) {
    expect(total(members.map(({ workload }) => workload[field]))).toBeCloseTo(explanation.together[field], 2);
    expect(total(members.map((member) => member.explanation.together[field]))).toBeCloseTo(
      explanation.together[field],
      1,
    );
  }
  for (const { alone, together } of members.map((member) => member.explanation)) {
    expect(Math.max(alone.fill, together.fill)).toBeLessThanOrEqual(1);
  }
}

/** Every truck comes home, every pallet is carried once, and all the money adds up. */
export function auditPlan(plan: TruckPlan, network: Network): void {
  expect(JSON.parse(JSON.stringify(plan))).toEqual(plan);
  auditTrucks(plan, network.tariff.capacity);
  auditLanes(plan, network);
  auditMoney(plan, network);
}
