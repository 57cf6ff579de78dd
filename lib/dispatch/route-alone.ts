import { type AllocateOptions, Calculation } from "@/lib/allocation/calculation";
import { sortedCodes } from "@/lib/base/codes";
import { AppError } from "@/lib/base/errors";
import { loadSolver } from "@/lib/game/highs";
import { hasDetours } from "@/lib/network/exchange/routing-model";
import { scheduleFaults } from "./check-schedule";
import { type LanePromise, promiseOf, withVias, networkOfBook } from "./lane-plan";
import { makeSchedule } from "./make-schedule";
import { type ScheduleCost, priceSchedule } from "./schedule-cost";
import { type Schedule, type DispatchBook, NOTHING_STANDING } from "./types";

export interface AloneSchedule extends Schedule {
  code: string;
  vias: LanePromise["vias"];
}

export interface AloneCost extends ScheduleCost {
  code: string;
}

export function ownersOf({ shipments }: DispatchBook): string[] {
  return sortedCodes(shipments.map(({ carrier }) => carrier));
}

/** One member's freight and trucks, with no way chosen. */
export function bookOf(book: DispatchBook, code: string): DispatchBook {
  return {
    ...book,
    shipments: book.shipments.flatMap((one) => (one.carrier === code ? { ...one, via: undefined } : [])),
    fleets: book.fleets.filter(({ carrier }) => carrier === code),
  };
}

/** What a member would run by itself, planned exactly as the alliance's tours are. */
export async function routeAlone(whole: DispatchBook, code: string, options: AllocateOptions): Promise<AloneSchedule> {
  const book = bookOf(whole, code);
  const network = book.lanes && networkOfBook(book, book.lanes);
  const { vias } = network && hasDetours(network) ? await promiseOf(network, options) : { vias: {} };
  return { code, vias, ...makeSchedule(await loadSolver(), withVias(book, vias), NOTHING_STANDING) };
}

/** Checks a member's tours against its freight, and prices them. It does not search. */
export function priceAlone(whole: DispatchBook, schedule: AloneSchedule): AloneCost {
  const book = withVias(bookOf(whole, schedule.code), schedule.vias);
  const faults = scheduleFaults(book, NOTHING_STANDING, schedule);
  if (faults.length > 0) throw new AppError("conflict", faults.slice(0, 3).join(" "));
  return { code: schedule.code, ...priceSchedule(book, schedule) };
}

export async function routeEachAlone(book: DispatchBook, options: AllocateOptions = {}): Promise<AloneSchedule[]> {
  const [calculation, codes] = [new Calculation(options), ownersOf(book)];
  const schedules: AloneSchedule[] = [];
  for (const code of codes) {
    await calculation.reach("Routing each member's freight alone", schedules.length / codes.length);
    schedules.push(await routeAlone(book, code, options));
  }
  return schedules;
}
