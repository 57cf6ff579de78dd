import { type AllocateOptions, Calculation } from "@/lib/allocation/calculation";
import { sortedCodes } from "@/lib/base/codes";
import { digestOf } from "@/lib/base/digest";
import { loadSolver } from "@/lib/game/highs";
import { total } from "@/lib/game/vectors";
import { shipmentKey } from "./cargo";
import { scheduleFaults } from "./check-schedule";
import { type LanePromise, promiseOf, withVias, networkOfBook } from "./lane-plan";
import { makeSchedule } from "./make-schedule";
import { ownersOf, bookOf, priceAlone, routeAlone } from "./route-alone";
import { priceSchedule } from "./schedule-cost";
import type { DispatchBook, Standing, Schedule, DayShipment } from "./types";

/** What a plan worked out on the way, each with the digest of what it depends on. The next plan need not repeat it. */
export interface Workings {
  alone: Record<string, number>;
  promises: Record<string, LanePromise>;
}

export const NO_WORKINGS: Workings = { alone: {}, promises: {} };

/** The planned days that lie in one period. No tour carries the freight of two. */
export interface PeriodRequest {
  periodId: string;
  book: DispatchBook;
  /** Its `busy` need not list the tours of the other periods in the request. */
  standing: Standing;
}

export interface DispatchRequest {
  /** In order of time. */
  periods: PeriodRequest[];
  workings: Workings;
}

/** In whole minor units. */
export interface DispatchFigures {
  /** What each member's freight would cost on its own trucks, and what it is to run in this plan. */
  members: { code: string; alone: number; tours: number; km: number; workload: number }[];
  together: number;
  /** The same freight priced by lanes. Null on orders. */
  lanes: Pick<LanePromise, "standAloneCost" | "allianceCost"> | null;
}

export interface PeriodSchedule extends Schedule {
  periodId: string;
  /** With the way that each takes. */
  shipments: DayShipment[];
  figures: DispatchFigures;
}

export interface DispatchResult {
  periods: PeriodSchedule[];
  workings: Workings;
}

/** A fixed tour may also carry freight of days that are past. It counts by the part of its hauls that are planned now. */
function figuresOf(
  book: DispatchBook,
  { fixed }: Standing,
  schedule: Schedule,
  alone: ReadonlyMap<string, number>,
): Omit<DispatchFigures, "lanes"> {
  const planned = new Set(book.shipments.map(shipmentKey));
  const tours = [...fixed, ...schedule.tours].flatMap((tour) => {
    const part = tour.hauls.filter(({ cargo }) => cargo.some((one) => planned.has(shipmentKey(one)))).length;
    const { cost } = priceSchedule(book, { tours: [tour], untaken: [] });
    return part > 0 ? { carrier: tour.carrier, km: tour.km, cost: Math.round((cost * part) / tour.hauls.length) } : [];
  });
  const members = sortedCodes([...alone.keys(), ...tours.map(({ carrier }) => carrier)]).map((code) => {
    const own = tours.filter(({ carrier }) => carrier === code);
    const [km, workload] = [total(own.map((tour) => tour.km)), total(own.map(({ cost }) => cost))];
    return { code, alone: alone.get(code) ?? 0, tours: own.length, km: Math.round(km), workload };
  });
  const outsourcing = priceSchedule(book, { tours: [], untaken: schedule.untaken }).cost;
  return { members, together: total(members.map(({ workload }) => workload)) + outsourcing };
}

/** Plans the coming days into tours, and each member alone beside them. */
export async function planDispatch(request: DispatchRequest, options: AllocateOptions = {}): Promise<DispatchResult> {
  const [calculation, highs] = [new Calculation(options), await loadSolver()];
  const workings: Workings = { alone: {}, promises: {} };
  const periods: PeriodSchedule[] = [];
  for (const [index, { periodId, book: given, standing: own }] of request.periods.entries()) {
    const reach = (stage: string, part: number): Promise<void> =>
      calculation.reach(stage, (index + part) / request.periods.length);

    await reach("Choosing where freight changes truck", 0);
    const network = given.lanes && networkOfBook(given, given.lanes);
    const key = digestOf(network);
    const promise =
      network && (workings.promises[key] = request.workings.promises[key] ?? (await promiseOf(network, options)));
    const book = withVias(given, promise?.vias ?? {});

    const alone = new Map<string, number>();
    const codes = ownersOf(book);
    for (const code of codes) {
      await reach("Routing each member's freight alone", 0.1 + (0.3 * alone.size) / codes.length);
      const digest = digestOf(bookOf(book, code));
      workings.alone[digest] =
        request.workings.alone[digest] ?? priceAlone(book, await routeAlone(book, code, options)).cost;
      alone.set(code, workings.alone[digest]);
    }

    await reach("Planning the alliance's tours", 0.4);
    const before = request.periods.slice(0, index).flatMap(({ standing }) => standing.fixed);
    const later = request.periods.slice(index + 1).flatMap(({ standing }) => [...standing.fixed, ...standing.offered]);
    const standing = { ...own, busy: [...own.busy, ...before, ...periods.flatMap(({ tours }) => tours), ...later] };
    const schedule = makeSchedule(highs, book, standing, alone);
    const faults = scheduleFaults(book, standing, schedule);
    if (faults.length > 0) throw new Error(`The tours failed their own check. ${faults[0]}`);
    const lanes = promise && { standAloneCost: promise.standAloneCost, allianceCost: promise.allianceCost };
    const figures = { ...figuresOf(book, standing, schedule, alone), lanes };
    periods.push({ ...schedule, periodId, shipments: book.shipments, figures });
  }
  await calculation.reach("Done", 1);
  return { periods, workings };
}
