import type { AllocateOptions } from "@/lib/allocation/calculation";
import { routeOrders } from "@/lib/allocation/orders/route-orders";
import { compareCodes, sortedCodes } from "@/lib/base/codes";
import { type DayRange, addDays, type Day, isDayIn } from "@/lib/base/dates";
import { groupBy } from "@/lib/base/group-by";
import { weekdayOf } from "@/lib/base/weekdays";
import { kmBetween } from "@/lib/files/places/terminal-index";
import type { Position } from "@/lib/files/places/types";
import { range, total } from "@/lib/game/vectors";
import { planTrucks } from "@/lib/network/plan/plan-trucks";
import { MAX_ROUND_ORDERS, DEFAULT_STOP_MINUTES } from "@/lib/routing/limits";
import type { Order, Fleet, OrderBook } from "@/lib/routing/types";
import { defaultTourSettings } from "@/lib/settlement/orders/tour-terms";
import { studyNetwork } from "./price-months";
import type { StudyResult, FirmResult, FirmFreight, StudyInput } from "./types";

/** The days that are routed end before they hold more than this, which keeps a study to a minute or so. */
const MOST_ORDERS = 400;
/** A place that at least this part of a firm's shipments leave from counts as a depot. */
const DEPOT_SHARE = 0.15;
/** Beyond the day after its pickup, a shipment gets one more day for each of these. */
const KM_A_DAY = 500;

export interface RoutedSample {
  whole: NonNullable<StudyResult["sample"]>;
  byFirm: Map<string, FirmResult["sample"]>;
}

const placeCode = ({ latitude, longitude }: Position): string => `${latitude},${longitude}`;

/** The first days of the week whose number of shipments is the middle one, among the weeks that most firms have. */
function sampleDays(firms: readonly FirmFreight[]): DayRange | null {
  const all = firms.flatMap(({ code, shipments }) => shipments.map(({ day }) => ({ code, day })));
  const weeks = [...groupBy(all, ({ day }) => addDays(day, 1 - weekdayOf(day)))];
  const firmsIn = (week: typeof all): number => new Set(week.map(({ code }) => code)).size;
  const most = Math.max(...weeks.map(([, week]) => firmsIn(week)));
  const full = weeks.filter(([, week]) => firmsIn(week) === most);
  const [, week] = full.sort(([a, one], [b, other]) => one.length - other.length || compareCodes(a, b))[
    full.length >> 1
  ];
  const days = sortedCodes(week.map(({ day }) => day));
  const upTo = (last: Day): number => week.filter(({ day }) => day <= last).length;
  if (most < 2 || upTo(days[0]) > MAX_ROUND_ORDERS / 2) return null;
  return { startsOn: days[0], endsOn: days.findLast((day) => upTo(day) <= MOST_ORDERS) ?? days[0] };
}

function ordersOf({ code, shipments }: FirmFreight, days: DayRange, capacity: number): Order[] {
  return shipments
    .filter(({ day }) => isDayIn(day, days))
    .flatMap(({ day, pallets, from, to }, at) =>
      range(Math.ceil(pallets / capacity)).map((part) => ({
        ...{ carrier: code, reference: `${at}.${part}`, origin: placeCode(from), destination: placeCode(to) },
        ...{
          pallets: Math.ceil(100 * Math.min(capacity, pallets - part * capacity)) / 100,
          weight: null,
          ownOnly: false,
        },
        ...{ pickupFrom: `${day}T06:00`, pickupUntil: `${day}T18:00`, deliveryFrom: null },
        deliveryUntil: `${addDays(day, 1 + Math.floor((kmBetween(from, to) ?? 0) / KM_A_DAY))}T18:00`,
        ...{ pickupMinutes: DEFAULT_STOP_MINUTES, deliveryMinutes: DEFAULT_STOP_MINUTES },
      })),
    );
}

/** A list does not say where the trucks stand, so they are put where most freight starts, and never run out. */
function fleetsOf({ code, shipments }: FirmFreight, trucks: number, capacity: number): Fleet[] {
  return [...groupBy(shipments, ({ from }) => placeCode(from))]
    .sort(([a, one], [b, other]) => other.length - one.length || compareCodes(a, b))
    .filter(([, own], at) => at === 0 || own.length >= DEPOT_SHARE * shipments.length)
    .map(([depot]) => ({
      carrier: code,
      depot,
      trucks,
      capacity,
      maxWeight: null,
      availableFrom: null,
      availableUntil: null,
    }));
}

/** Prices a few usual days both by lanes and on tours. Null where some firm has no single shipments, or a day has too many. */
export async function routeSample(input: StudyInput, options: AllocateOptions): Promise<RoutedSample | null> {
  const { firms, terms, units, currencyDigits, roadFactor } = input;
  const days = firms.every(({ shipments }) => shipments.length > 0) ? sampleDays(firms) : null;
  if (!days) return null;
  const positions = firms.flatMap(({ shipments }) => shipments.flatMap(({ from, to }) => [from, to]));
  const sites = new Map(positions.map((position) => [placeCode(position), position]));
  const parts = firms.flatMap((firm) => {
    const orders = ordersOf(firm, days, terms.capacity);
    return orders.length > 0 ? { code: firm.code, orders, fleets: fleetsOf(firm, orders.length, terms.capacity) } : [];
  });
  const { outsourceFactor, speed } = defaultTourSettings(units);
  // Every km costs alike on a tour. The mean of the two rates is what a lane costs there and back.
  const kmRate = ((Number(terms.loadedRate) + Number(terms.emptyRate)) / 2).toFixed(4);
  let done = 0;
  const route = async (group: typeof parts): Promise<number> => {
    options.onProgress?.({ stage: "Routing a few usual days", fraction: done++ / (2 * parts.length) });
    const [orders, fleets] = [group.flatMap((one) => one.orders), group.flatMap((one) => one.fleets)];
    const codes = sortedCodes([
      ...orders.flatMap((one) => [one.origin, one.destination]),
      ...fleets.map(({ depot }) => depot),
    ]);
    const book: OrderBook = {
      ...{ orders, fleets, units, currencyDigits, distances: [], round: "day" },
      places: codes.map((code) => ({ code, latitude: null, longitude: null, ...sites.get(code) })),
      hours: positions[0].longitude < -30 ? "us" : "eu",
      tariff: { kmRate, tourRate: "0", outsourceFactor, speed, roadFactor, priceIndex: "1" },
    };
    return (await routeOrders(book, { ...options, onProgress: undefined })).cost;
  };

  const lanes = firms.flatMap((firm) => firm.lanes.filter(({ date }) => date && isDayIn(date, days)));
  const plan = planTrucks(studyNetwork(input, lanes));
  const byFirm: RoutedSample["byFirm"] = new Map();
  for (const part of parts) {
    const own = plan.members.find(({ code }) => code === part.code);
    byFirm.set(part.code, { lanes: own?.standAloneCost ?? 0, tours: await route([part]) });
  }
  const alone = total([...byFirm.values()].map((own) => own?.tours ?? 0));
  const shipments = firms.flatMap((firm) => firm.shipments).filter(({ day }) => isDayIn(day, days)).length;
  return {
    byFirm,
    whole: {
      ...{ ...days, shipments, lanes: { alone: plan.standAloneCost, together: plan.allianceCost } },
      tours: { alone, together: Math.min(alone, await route(parts)) },
    },
  };
}
