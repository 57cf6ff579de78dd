import { type Day, type DayRange, monthOf, toDate, toDay } from "@/lib/base/dates";
import type { Network } from "../types";

/** A run of days, counted from 1970. Both ends belong to it, and either may be infinite. */
export interface DayWindow {
  first: number;
  last: number;
}

export const ALWAYS: DayWindow = { first: -Infinity, last: Infinity };

const DAY_MS = 86_400_000;

/** NaN for what is no date. */
export function dayNumber(day: Day): number {
  const date = toDate(day);
  return Number.isNaN(date.getTime()) || toDay(date) !== day ? NaN : date.getTime() / DAY_MS;
}

export function dayNumbered(number: number): Day {
  return toDay(new Date(number * DAY_MS));
}

export function covers(outer: DayWindow, inner: DayWindow): boolean {
  return outer.first <= inner.first && inner.last <= outer.last;
}

function windowOf({ startsOn, endsOn }: DayRange): DayWindow {
  return { first: dayNumber(startsOn), last: dayNumber(endsOn) };
}

/** For a network with `memberDays`. */
export function periodWindow({ period, memberDays = {}, lanes }: Network): DayWindow {
  if (period) return windowOf(period);
  const ends = Object.values(memberDays).flatMap(({ startsOn, endsOn }) => [startsOn, endsOn]);
  const days = [...new Set([...ends, ...lanes.flatMap(({ date }) => date ?? [])])].sort();
  return windowOf({ startsOn: monthOf(days[0]).startsOn, endsOn: monthOf(days[days.length - 1]).endsOn });
}

/** The days of the members with freight that join or leave. An end that does not matter to the period is infinite. */
export function staysOf(network: Network): Map<string, DayWindow> {
  const stays = new Map<string, DayWindow>();
  const given = Object.entries(network.memberDays ?? {});
  const leaving = network.tariff.maxWait === undefined ? [] : Object.entries(network.lastDays ?? {});
  if (given.length + leaving.length === 0) return stays;
  const players = new Set(network.lanes.map(({ carrier }) => carrier));
  const period = given.length > 0 ? periodWindow(network) : ALWAYS;
  for (const [code, days] of given) {
    const { first, last } = windowOf(days);
    if (!players.has(code) || covers({ first, last }, period)) continue;
    stays.set(code, { first: first > period.first ? first : -Infinity, last: last < period.last ? last : Infinity });
  }
  for (const [code, day] of leaving) {
    const { first, last } = stays.get(code) ?? ALWAYS;
    if (players.has(code)) stays.set(code, { first, last: Math.min(last, dayNumber(day)) });
  }
  return stays;
}
