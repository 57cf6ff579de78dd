import type { ProgramColumn, ProgramRow } from "@/lib/game/linear-program";
import { range, total } from "@/lib/game/vectors";
import { perMetre } from "../tariff";
import { countTrucks } from "../timing/count-trucks";
import { truckBound } from "../timing/truck-bound";
import type { FleetState, Rider } from "./fleet-state";

/** A link with up to this many riders gets a column for each subset of them, which is as tight as a link can be. */
const MOST_LISTED_RIDERS = 5;

/** `least` trucks, and `values[i]` more for each unit of column `indices[i]`, up to `most` in all. */
interface Trucks extends Pick<ProgramRow, "indices" | "values"> {
  least: number;
  most: number;
}

/**
 * The mixed-integer program of a coalition's routes, without the columns of its empty runs. Its first rows are the
 * terminals': empty trucks leaving less those arriving, less the loaded surplus, is 0.
 */
export class RouteFormulation {
  readonly columns: ProgramColumn[] = [];
  readonly rows: ProgramRow[];
  readonly integers: number[] = [];
  /** `routeColumns[lane][route]` is 1 where the lane takes the route. */
  readonly routeColumns: number[][] = [];
  /** The cost of the trucks that run whatever the routes. */
  fixedCost = 0;
  /** By terminal, the range of its loaded surplus. */
  readonly leastSurplus: number[];
  readonly mostSurplus: number[];

  constructor(private readonly state: FleetState) {
    const { terminals, lanes, links, rates } = state.model;
    this.rows = terminals.map(() => ({ indices: [], values: [], lower: 0, upper: 0 }));
    this.leastSurplus = terminals.map(() => 0);
    this.mostSurplus = terminals.map(() => 0);
    for (const { lane, routes } of state.choices) {
      const handling = 10 * lanes[lane].pallets * perMetre(rates.handling);
      this.routeColumns[lane] = [];
      const indices = routes.map((route) => (this.routeColumns[lane][route] = this.add(route > 0 ? handling : 0, 1)));
      this.integers.push(...indices);
      this.rows.push({ indices, values: indices.map(() => 1), lower: 1, upper: 1 });
    }
    for (let link = 0; link < links.length; link++) this.run(link, this.trucksOn(link));
  }

  private add(cost: number, upper: number): number {
    return this.columns.push({ cost, lower: 0, upper }) - 1;
  }

  private columnOf({ lane, route }: Rider): number {
    return this.routeColumns[lane][route];
  }

  private needed(link: number, aboard: readonly Rider[]): number {
    const { model, fixed } = this.state;
    return countTrucks(model, [...fixed[link], ...aboard.map(({ freight }) => freight)]);
  }

  private trucksOn(link: number): Trucks {
    const riders = this.state.riders[link];
    const [least, most] = [this.needed(link, []), this.needed(link, riders)];
    if (least === most) return { least, most, indices: [], values: [] };
    const extra = riders.length <= MOST_LISTED_RIDERS ? this.listed(link, least) : this.counted(link, least, most);
    return { least, most, ...extra };
  }

  /** A convex combination of the riders' subsets. */
  private listed(link: number, least: number): Pick<Trucks, "indices" | "values"> {
    const riders = this.state.riders[link];
    const masks = range(2 ** riders.length).slice(1);
    const indices = masks.map(() => this.add(0, 1));
    this.rows.push({ indices, values: indices.map(() => 1), lower: -Infinity, upper: 1 });
    riders.forEach((rider, bit) => {
      const holding = indices.filter((_, at) => (masks[at] >> bit) & 1);
      this.rows.push({
        indices: [this.columnOf(rider), ...holding],
        values: [-1, ...holding.map(() => 1)],
        lower: 0,
        upper: 0,
      });
    });
    const aboard = (mask: number): Rider[] => riders.filter((_, bit) => (mask >> bit) & 1);
    return { indices, values: masks.map((mask) => this.needed(link, aboard(mask)) - least) };
  }

  /** A whole number of trucks that holds the pallets, and climbs a ladder of what each rider needs by itself. */
  private counted(link: number, least: number, most: number): Pick<Trucks, "indices" | "values"> {
    const { model, fixedPallets } = this.state;
    const riders = this.state.riders[link];
    const extra = this.add(0, most - least);
    this.integers.push(extra);
    this.rows.push({
      indices: [extra, ...riders.map((rider) => this.columnOf(rider))],
      values: [1, ...riders.map(({ lane }) => -model.lanes[lane].pallets / model.capacity)],
      lower: fixedPallets[link] / model.capacity - least,
      upper: Infinity,
    });

    const needs = riders.map((rider) => this.needed(link, [rider]) - least);
    const levels = [...new Set(needs)].filter((need) => need > 0).sort((a, b) => a - b);
    const rungs = levels.map(() => this.add(0, 1));
    const atLeast = (high: number, low: number): void =>
      void this.rows.push({ indices: [high, low], values: [1, -1], lower: 0, upper: Infinity });
    rungs.slice(1).forEach((rung, below) => atLeast(rungs[below], rung));
    riders.forEach((rider, at) => needs[at] > 0 && atLeast(rungs[levels.indexOf(needs[at])], this.columnOf(rider)));
    const steps = levels.map((level, at) => (levels[at - 1] ?? 0) - level);
    this.rows.push({ indices: [extra, ...rungs], values: [1, ...steps], lower: 0, upper: Infinity });
    this.rows.push(...this.timedRows(link, extra, least));
    return { indices: [extra], values: [1] };
  }

  /** Days can call for more trucks than the totals do. These rows say so for the state's routes, and for all riders. */
  private timedRows(link: number, extra: number, least: number): ProgramRow[] {
    const { model, routing, fixed } = this.state;
    const { timing, capacity } = model;
    if (!timing) return [];
    const riders = this.state.riders[link];
    const users = [...riders.map(({ freight }) => freight), ...fixed[link]];
    const current = riders.map(({ lane, route }) => Number(routing[lane] === route));
    return [current, current.map((aboard) => 0.1 + 0.8 * aboard), riders.map(() => 1)].map((presence) => {
      const { base, slopes } = truckBound(timing, capacity, users, [...presence, ...fixed[link].map(() => 1)]);
      return {
        indices: [extra, ...riders.map((rider) => this.columnOf(rider))],
        values: [1, ...riders.map((_, user) => -slopes[user])],
        lower: base + total(slopes.subarray(riders.length)) - least,
        upper: Infinity,
      };
    });
  }

  /** Enters a link's trucks in the cost and in the balance of its two ends. */
  private run(link: number, { least, most, indices, values }: Trucks): void {
    const { links, rates } = this.state.model;
    const { origin, destination, metres } = links[link];
    const price = metres * perMetre(rates.loaded);
    this.fixedCost += least * price;
    indices.forEach((column, at) => (this.columns[column].cost += values[at] * price));
    for (const [terminal, sign] of [
      [origin, -1],
      [destination, 1],
    ]) {
      const row = this.rows[terminal];
      row.upper = row.lower += sign * least;
      indices.forEach((column, at) => {
        if (values[at] === 0) return;
        row.indices.push(column);
        row.values.push(-sign * values[at]);
      });
      this.leastSurplus[terminal] += Math.min(sign * least, sign * most);
      this.mostSurplus[terminal] += Math.max(sign * least, sign * most);
    }
  }
}
