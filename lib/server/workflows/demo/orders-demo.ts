import { allocate } from "@/lib/allocation/allocate";
import { type DayRange, daysOf, addDays, today, toDate } from "@/lib/base/dates";
import { weekdayOf } from "@/lib/base/weekdays";
import { Random } from "@/lib/game/random";
import { range } from "@/lib/game/vectors";
import { requireInputs } from "@/lib/server/books/settlements/gather-inputs";
import { record, SYSTEM } from "@/lib/server/core/audit/record";
import type { Tx } from "@/lib/server/core/db";
import { DEFAULT_SETTINGS } from "@/lib/server/core/jobs/active-run";
import type { ReportStatus, Period } from "@/lib/server/generated/client";
import { createPeriod } from "@/lib/server/periods/create-period";
import { insertOrders } from "@/lib/server/periods/orders/report-orders";
import { byCategory } from "@/lib/settlement/cost-report";
import { toRequest } from "@/lib/settlement/inputs";
import { USUAL_HOURS } from "@/lib/settlement/orders/kept-fleets";
import type { ReportedOrder } from "@/lib/settlement/orders/reported-orders";
import { type Spot, addressSpot, spotFields } from "@/lib/settlement/orders/spots";
import { CARRIERS } from "./cast";
import { COST_MIX } from "./play-period";
import { settleAsPlayed } from "./play-year";

// Three fictional regional carriers with made-up customers in real towns.

// prettier-ignore
const TOWNS: [name: string, latitude: number, longitude: number][] = [
  ["Hanover", 52.3759, 9.732], ["Brunswick", 52.2689, 10.5268], ["Hildesheim", 52.1548, 9.958], ["Celle", 52.6226, 10.0805],
  ["Wolfsburg", 52.4227, 10.7865], ["Hamelin", 52.1031, 9.3603], ["Minden", 52.2896, 8.9146], ["Bielefeld", 52.0302, 8.5325],
  ["Paderborn", 51.7189, 8.7575], ["Göttingen", 51.5413, 9.9158], ["Goslar", 51.906, 10.429], ["Nienburg", 52.6445, 9.2166],
];

const SITES = ["Mill", "Works", "Warehouse"];

/** Each has its depot in the town at this position of the list. */
const REGIONAL = [0, 7, 1].map((home, at) => ({ ...CARRIERS[at], home }));

const ORDERS_A_DAY = 5;

function customer(random: Random, carrier: number, town: number): Spot {
  const [name, latitude, longitude] = TOWNS[town];
  const site = Math.floor(random.next() * SITES.length);
  const angle = 2 * (3 * carrier + site) + town;
  return addressSpot(`${SITES[site]} ${carrier + 1}, ${name}`, {
    latitude: latitude + 0.03 * Math.sin(angle),
    longitude: longitude + 0.05 * Math.cos(angle),
  });
}

function inventOrders(carrier: number, week: DayRange, random: Random): ReportedOrder[] {
  const pick = (below: number): number => Math.floor(random.next() * below);
  return daysOf(week)
    .slice(0, 5)
    .flatMap((day, weekday) =>
      range(ORDERS_A_DAY).map((index) => {
        const from = pick(TOWNS.length);
        const to = (from + 1 + pick(TOWNS.length - 1)) % TOWNS.length;
        // One load is too large for any truck, to show an outsourced order.
        const pallets = carrier === 1 && weekday === 2 && index === 0 ? 40 : 2 + pick(11);
        const opens = 7 + pick(4);
        const at = (hour: number): string => `${day}T${String(hour).padStart(2, "0")}:00`;
        return {
          reference: `${REGIONAL[carrier].code[0]}${day.slice(5).replace("-", "")}-${index + 1}`,
          ...spotFields("origin", customer(random, carrier, from)),
          ...spotFields("destination", customer(random, carrier, to)),
          ...{ pallets, weight: pallets * (300 + 10 * pick(30)), ownOnly: pick(15) === 0 },
          ...{ pickupFrom: at(opens), pickupUntil: at(opens + 4), deliveryFrom: null, deliveryUntil: at(18) },
          ...{ pickupMinutes: 20, deliveryMinutes: 20, revenue: BigInt(22_000 + 1_800 * pallets + 500 * pick(10)) },
        };
      }),
    );
}

/** Opens a week with every report's orders in. */
async function openWeek(tx: Tx, week: DayRange, seed: number, status: ReportStatus): Promise<Period> {
  const period = await createPeriod(tx, week, "orders");
  const random = new Random(seed, 0);
  for (const [at, { code }] of REGIONAL.entries()) {
    const { id: carrierId } = await tx.carrier.findUniqueOrThrow({ where: { code } });
    const { id } = await tx.report.create({ data: { periodId: period.id, carrierId, status } });
    await insertOrders(tx, id, inventOrders(at, week, random));
  }
  return period;
}

/** Routes a week with the real engine, lets each member report about what the plan gave it, and makes it final. */
async function settleWeek(tx: Tx, period: Period): Promise<void> {
  const result = await allocate(toRequest((await requireInputs(tx, period)).inputs, null, DEFAULT_SETTINGS));
  for (const { code, tours, km, outsourced, cost } of result.allocation.workloads ?? []) {
    // What is left of its cost after its tours is that of its outsourced orders, at 2 x (150 + 2 x 1.50 a km).
    const bought = cost - 15_000 * tours - 150 * km;
    const run = Math.round(km * 1.02);
    const own = 15_000 * tours + 150 * run;
    await tx.report.updateMany({
      where: { periodId: period.id, carrier: { code } },
      data: {
        ...byCategory((category) => BigInt(Math.round(own * COST_MIX[category] + (category === "other" ? bought : 0)))),
        ...{ tours, loadedKm: Math.round(0.72 * run), emptyKm: run - Math.round(0.72 * run) },
        ...{ outsourcedOrders: outsourced, outsourcedKm: Math.round((bought - 30_000 * outsourced) / 600) },
      },
    });
  }
  await settleAsPlayed(tx, { period, result }, 3);
}

/** Two final weeks, and the current one with its reports still to complete. */
export async function playOrders(tx: Tx): Promise<void> {
  const monday = addDays(today(), 1 - weekdayOf(today()));
  const weekAgo = (weeks: number): DayRange => ({
    startsOn: addDays(monday, -7 * weeks),
    endsOn: addDays(monday, 6 - 7 * weeks),
  });
  const validFrom = toDate(weekAgo(2).startsOn);
  await tx.terms.create({
    data: {
      validFrom,
      rule: "wrsm",
      basis: "actual",
      capacity: 33,
      loadedRate: "1.5",
      emptyRate: "1.2",
      handlingRate: "4",
      roadFactor: 1.2,
      maxWait: 0,
    },
  });
  for (const { code, name, home } of REGIONAL) {
    const [town, latitude, longitude] = TOWNS[home];
    const yard = { ...spotFields("depot", addressSpot(`Yard, ${town}`, { latitude, longitude })), ...USUAL_HOURS };
    const create = [
      { ...yard, trucks: 2, capacity: 33, maxWeight: 24_000 },
      { ...yard, trucks: 2, capacity: 18, maxWeight: 9_000 },
    ];
    await tx.carrier.create({ data: { code, name, joinedOn: validFrom, fleets: { create } } });
  }
  await record(tx, SYSTEM, "alliance.demo_loaded", { carriers: REGIONAL.map(({ code }) => code) });

  for (const weeks of [2, 1]) await settleWeek(tx, await openWeek(tx, weekAgo(weeks), weeks, "approved"));
  await openWeek(tx, weekAgo(0), 3, "draft");
}
