import fc from "fast-check";
import { expect, test } from "vitest";
import { allocate } from "@/lib/allocation/allocate";
import { addDays } from "@/lib/base/dates";
import { toCsv } from "@/lib/files/export/csv";
import { freightByDaySheet, trucksByDaySheet } from "@/lib/files/export/round-trips";
import { total } from "@/lib/game/vectors";
import { freightByDay, trucksByDay } from "@/lib/network/plan-days";
import { ownPlan, wholePlan } from "@/lib/network/plan-view";
import { planTrucks } from "@/lib/network/plan/plan-trucks";
import type { TruckPlan } from "@/lib/network/plan/types";
import type { Network } from "@/lib/network/types";
import { requestOf } from "../allocation/requests";
import { anyPointNetwork } from "../exchange/networks";
import { anyNetwork, networkOf } from "../network/networks";
import { auditPlan, link, tally } from "../plan/audit";
import { dated, datedNetwork, daysOf, march } from "./networks";

function auditDays(plan: TruckPlan, { lanes, tariff, memberDays, period }: Network): void {
  const isMember = (code: string, day: string | null): boolean => {
    const { startsOn, endsOn } = memberDays?.[code] ?? period;
    return day === null || (startsOn <= day && (day <= endsOn || endsOn === period.endsOn));
  };
  const trucks = trucksByDay(wholePlan(plan));
  expect(trucks.filter(({ carrier, date }) => !isMember(carrier, date))).toEqual([]);
  expect(trucks.filter((day) => day.pallets > day.trucks * tariff.capacity || (day.date && day.pallets === 0))).toEqual(
    [],
  );
  const driven = plan.roundTrips.flatMap(({ carrier, count, legs }) =>
    legs.filter(({ loaded }) => loaded).map((leg): [string, number] => [carrier + link(leg), count]),
  );
  expect(tally(trucks.map((day) => [day.carrier + link(day), day.trucks]))).toEqual(tally(driven));

  const freight = plan.members.flatMap(({ code }) =>
    freightByDay(ownPlan(plan, code)).map((part) => ({ ...part, code })),
  );
  const byTruck = (parts: typeof trucks | typeof freight) =>
    tally(parts.map((part) => [part.date + part.carrier + link(part), part.pallets]));
  expect(byTruck(freight)).toEqual(byTruck(trucks));
  expect(freight.filter(({ code, date }) => !isMember(code, date))).toEqual([]);

  // By each day, no more has left than was ready, and no less than can wait no longer.
  for (const part of freight.filter(({ date, origin, lane }) => date && origin === lane.origin)) {
    const own = lanes.filter(
      (row) => row.carrier === part.code && row.origin === part.origin && row.destination === part.lane.destination,
    );
    const readyBy = (day: string) =>
      total(own.map((row) => (row.date && row.date <= day ? (row.pallets ?? row.trips * tariff.capacity) : 0)));
    const same = freight.filter(
      (other) =>
        other.code === part.code &&
        link(other) === link(part) &&
        other.lane.origin === part.origin &&
        other.lane.destination === part.lane.destination,
    );
    const goneBy = (day: string) => total(same.map((other) => (other.date && other.date <= day ? other.pallets : 0)));
    const wait = part.lane.via ? 0 : tariff.maxWait;
    expect(goneBy(part.date)).toBeLessThan(readyBy(part.date) + 1e-6);
    expect(goneBy(addDays(part.date, -1))).toBeGreaterThan(readyBy(addDays(part.date, -1 - wait)) - 1e-6);
  }
}

test.each([
  ["without", anyNetwork(5), 60],
  ["with", anyPointNetwork(3, 3), 30],
])(
  "%s points, every pallet leaves in time on a member's truck, at the allocation's cost",
  async (_, networks, numRuns) => {
    const property = fc.asyncProperty(dated(networks), async (network) => {
      const { allocation, plan } = await allocate(requestOf(network, { rule: "proportional", withPlan: true }));
      expect([plan.allianceCost, plan.explanation.savings.total]).toEqual([
        allocation.allianceCost,
        allocation.totalSavings,
      ]);
      auditPlan(plan, network);
      if (network.tariff.maxWait !== undefined) auditDays(plan, network);
      else expect(wholePlan(plan)).not.toHaveProperty("departures");
    });
    await fc.assert(property, { seed: 38, numRuns });
  },
);

test("a truck leaves as soon as its load is complete, and a carrier sees only its own trucks and freight", () => {
  const plan = planTrucks(datedNetwork(["A X Y 2 20", "B X Y 3 5", "B X Y 12 40"], { maxWait: 3 }));
  const csv = (sheet: Parameters<typeof toCsv>[0]) => toCsv(sheet, "comma").trim().split("\r\n");
  expect(csv(trucksByDaySheet(wholePlan(plan)))).toEqual([
    "date,carrier,origin,destination,trucks,pallets",
    "2026-03-03,A,X,Y,1,25",
    "2026-03-12,B,X,Y,2,40",
  ]);
  const own = ownPlan(plan, "B");
  expect(trucksByDay(own).map(({ date }) => date)).toEqual([march(12)]);
  expect(csv(freightByDaySheet(own)).slice(1)).toEqual(["2026-03-03,X,Y,,X,Y,A,5", "2026-03-12,X,Y,,X,Y,B,40"]);
});

test("over a whole period, a leaver carries a joiner's freight only for the days that they share", () => {
  const network = networkOf(["A X Y 20 100", "B X Y 15 75"], ["X Y 100"]);
  const plan = planTrucks({ ...network, period: daysOf(1, 30), memberDays: { A: daysOf(1, 20), B: daysOf(16, 30) } });
  const carriedFor = (member: number, driver: string) =>
    plan.members[member].lanes[0].legs[0].carriedBy.find(({ carrier }) => carrier === driver)?.pallets ?? 0;
  expect(carriedFor(1, "A")).toBeLessThanOrEqual(25);
  expect(carriedFor(0, "B")).toBeLessThanOrEqual(25);
  expect(plan.together.links).toMatchObject([{ trucks: 30, pallets: 175 }]);
});

test("a round trip whose legs no one member can all drive is cut into one-way trips", () => {
  const network = datedNetwork(["A X Y 2 10", "B Y X 28 10"], { maxWait: 0 });
  const plan = planTrucks({ ...network, memberDays: { A: daysOf(1, 20), B: daysOf(16, 31) } });
  expect(plan.roundTrips).toMatchObject([
    { carrier: "A", oneWay: true, legs: [{ origin: "X" }] },
    { carrier: "B", oneWay: true, legs: [{ origin: "Y" }] },
  ]);
});
