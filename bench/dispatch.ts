import { isDayIn } from "@/lib/base/dates";
import { groupBy } from "@/lib/base/group-by";
import { WEEKDAYS } from "@/lib/base/weekdays";
import { mergeShipments, laneShipment, cargoOf, cargoKey } from "@/lib/dispatch/cargo";
import { type Workings, type DispatchResult, planDispatch, NO_WORKINGS } from "@/lib/dispatch/plan-dispatch";
import { type DispatchBook, type Standing, NOTHING_STANDING } from "@/lib/dispatch/types";
import { total } from "@/lib/game/vectors";
import type { Fleet } from "@/lib/routing/types";
import { tourPrices, defaultTourSettings } from "@/lib/settlement/orders/tour-terms";
import { loadNetwork, withWait } from "./cases";
import { inPercent, inSeconds, note, onProcessor, target, type Timed } from "./measure";

const WEEK = { startsOn: "2026-03-02", endsOn: "2026-03-08" };
/** The network has no fleets, so each carrier gets a truck for so many of its loads in the week. */
const LOADS_A_TRUCK = 3;

/** Each carrier has one depot, where most of its freight starts. Its trucks may stay out for a working week. */
function weekOfThirty(): DispatchBook {
  const { lanes, terminals, tariff, currencyDigits } = withWait(loadNetwork("days-030"), 0);
  const dated = lanes.flatMap(({ date, ...lane }) => (date && isDayIn(date, WEEK) ? { ...lane, day: date } : []));
  const shipments = mergeShipments(
    dated.map((lane) => laneShipment(lane.carrier, { ...lane, pallets: lane.pallets ?? lane.trips * tariff.capacity })),
  );
  const fleets = [...groupBy(shipments, ({ carrier }) => carrier)].map(([carrier, own]): Fleet => {
    const [[depot]] = [...groupBy(own, ({ origin }) => origin)].sort(([, a], [, b]) => b.length - a.length);
    return {
      ...{ carrier, depot, trucks: Math.ceil(own.length / LOADS_A_TRUCK), capacity: tariff.capacity, maxWeight: null },
      ...{ availableFrom: null, availableUntil: null },
      week: { days: WEEKDAYS, opens: "04:00", closes: "23:00", mostDaysAway: 5 },
    };
  });
  return {
    ...{ shipments, fleets, places: terminals, distances: [], round: "week", hours: "eu", units: "metric" },
    ...tourPrices({ ...defaultTourSettings("metric"), roadFactor: tariff.roadFactor }, "1", currencyDigits),
    lanes: { terminals, tariff, docks: {} },
  };
}

/** A week of 30 carriers' lanes, on one thread, and then again after the longest tour is declined. */
export async function benchDispatch(): Promise<void> {
  const book = weekOfThirty();
  const plan = (standing: Standing, workings: Workings): Promise<Timed<DispatchResult>> =>
    onProcessor(() => planDispatch({ periods: [{ periodId: "", book, standing }], workings }));

  const first = await plan(NOTHING_STANDING, NO_WORKINGS);
  const [{ tours, untaken, figures }] = first.value.periods;
  const hauls = total(tours.map((tour) => tour.hauls.length));
  note("planned", `${book.shipments.length} shipments as ${hauls} truckloads on ${tours.length} tours`);
  note("untaken truckloads", String(untaken.length));
  target("processor time", inSeconds(first.seconds), "120 s", first.seconds <= 120);
  const alone = total(figures.members.map((member) => member.alone));
  const { allianceCost = NaN, standAloneCost = NaN } = figures.lanes ?? {};
  note("the tours cost more than the lanes", inPercent(figures.together / allianceCost - 1, 1));
  note("the same for the members alone", inPercent(alone / standAloneCost - 1, 1));
  note(
    "saved by the tours, and promised by the lanes",
    `${inPercent(1 - figures.together / alone, 1)}, ${inPercent(1 - allianceCost / standAloneCost, 1)}`,
  );

  const [declined, ...offered] = tours.map((tour, at) => ({ ...tour, id: String(at) })).sort((a, b) => b.km - a.km);
  const standing = {
    ...NOTHING_STANDING,
    offered,
    declined: { [declined.carrier]: cargoOf([declined]).map(cargoKey) },
  };
  const second = await plan(standing, first.value.workings);
  const stayed = second.value.periods[0].tours.filter(({ id }) => id !== undefined).length;
  note("other tours moved after a decline", `${offered.length - stayed} of ${offered.length}`);
  target("processor time of the new plan", inSeconds(second.seconds), "10 s", second.seconds <= 10);
}
