import { range, total } from "@/lib/game/vectors";
import type { RoutingModel } from "../exchange/routing-model";
import { roomInSpan } from "../timing/count-trucks";
import type { Timing } from "../timing/types";
import { ALWAYS, covers, type DayWindow } from "../timing/windows";
import { apportion } from "./apportion";
import type { Movement } from "./operation";

/** Trucks of one link that leave on one day or, if they are not dated, some time in a window. */
export interface LinkDeparture extends DayWindow {
  dated: boolean;
  trucks: number;
  /** The pallets of each lane. */
  cargo: Map<number, number>;
}

export function addTo<Key>(sums: Map<Key, number>, key: Key, amount: number): void {
  if (amount !== 0) sums.set(key, (sums.get(key) ?? 0) + amount);
}

export function stayOf({ timing, members }: RoutingModel, member: number): DayWindow {
  return timing?.stays.get(members[member]) ?? ALWAYS;
}

/** Splits pallets in proportion, into whole ones where all `amounts` are whole. */
export function spreaderFor(amounts: readonly number[]): (pallets: number, weights: readonly number[]) => number[] {
  const grain = amounts.every((pallets) => pallets % 100 === 0) ? 100 : 1;
  return (pallets, weights) => apportion(pallets / grain, weights).map((grains) => grains * grain);
}

/** Loads the trucks as they were counted. Each then leaves on the day that the last of its load is ready. */
function datedDepartures({ capacity }: RoutingModel, { windows }: Timing, haul: Movement): LinkDeparture[] {
  let lots = haul.freights
    .flatMap(({ profile }, user) =>
      (profile?.slots ?? []).map((slot, at) => ({
        ...windows[slot],
        lane: haul.lanes[user],
        left: profile?.amounts[at] ?? 0,
      })),
    )
    .sort((a, b) => a.last - b.last || a.first - b.first || a.lane - b.lane);
  const byDay = new Map<number, LinkDeparture>();
  while ((lots = lots.filter(({ left }) => left > 0)).length > 0) {
    const [head] = lots;
    const trucks = Math.max(1, Math.floor(head.left / capacity));
    const load: [lane: number, pallets: number][] = [];
    let [room, day] = [trucks * capacity, head.first];
    for (const lot of lots) {
      if (room === 0) break;
      if (lot.first > head.last) continue;
      const taken = Math.min(room, lot.left);
      load.push([lot.lane, taken]);
      lot.left -= taken;
      room -= taken;
      day = Math.max(day, lot.first);
    }
    const departure = byDay.get(day) ?? { first: day, last: day, dated: true, trucks: 0, cargo: new Map() };
    byDay.set(day, departure);
    departure.trucks += trucks;
    for (const [lane, pallets] of load) addTo(departure.cargo, lane, pallets);
  }
  return [...byDay.values()].sort((a, b) => a.first - b.first);
}

/** An undated row's own trucks may leave on any of its carrier's days. */
function undatedDepartures(model: RoutingModel, { lanes, freights }: Movement): LinkDeparture[] {
  return freights.flatMap(({ profile, pallets }, user) => {
    const stay = stayOf(model, model.lanes[lanes[user]].member);
    const cargo = new Map([[lanes[user], pallets]]);
    return profile?.ownTrucks ? [{ ...stay, dated: false, trucks: profile.ownTrucks, cargo }] : [];
  });
}

/**
 * Shares the trucks among the spans by their need. Freight rides in its own span. What finds no room there rides in
 * the nearest that has some, on its carrier's days if it can.
 */
function spanDepartures(model: RoutingModel, { spans }: Timing, haul: Movement): LinkDeparture[] {
  const needs = spans.map((_, span) => roomInSpan(haul.freights, span));
  const trucksBefore = (span: number): number => Math.round(haul.trucks * (total(needs.slice(0, span)) / total(needs)));
  const departures = spans.map((span, at): LinkDeparture => ({
    ...span,
    dated: false,
    trucks: trucksBefore(at + 1) - trucksBefore(at),
    cargo: new Map(),
  }));
  const rooms = departures.map(({ trucks }) => trucks * model.capacity);
  const spread = spreaderFor([model.capacity, ...haul.freights.map(({ pallets }) => pallets)]);
  const users = haul.lanes.map((lane, user) => {
    const stay = stayOf(model, model.lanes[lane].member);
    return { lane, freight: haul.freights[user], own: spans.map((span) => Number(covers(stay, span))) };
  });
  // Those with the fewest spans to choose from go first.
  for (const { lane, freight, own } of users.sort((a, b) => total(a.own) - total(b.own))) {
    spread(freight.pallets, freight.profile?.spanRoom ?? own).forEach((pallets, home) => {
      let left = pallets;
      for (const span of range(spans.length).sort(
        (a, b) => own[b] - own[a] || Math.abs(a - home) - Math.abs(b - home),
      )) {
        const taken = Math.min(left, rooms[span]);
        addTo(departures[span].cargo, lane, taken);
        rooms[span] -= taken;
        left -= taken;
      }
    });
  }
  return departures.filter(({ trucks }) => trucks > 0);
}

/** When a haul's trucks leave, and with what. */
export function departuresOf(model: RoutingModel, timing: Timing, haul: Movement): LinkDeparture[] {
  if (timing.spans.length > 0) return spanDepartures(model, timing, haul);
  return [...datedDepartures(model, timing, haul), ...undatedDepartures(model, haul)];
}
