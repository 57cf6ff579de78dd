import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { range, total } from "@/lib/game/vectors";
import type { RoutingProblem } from "@/lib/routing/search/problem";
import type { Itinerary } from "@/lib/routing/types";

// Li and Lim's pickup and delivery benchmark (doi:10.1142/S0218213003001186). Fewer vehicles win, then less distance.

export const LI_LIM_FOLDER = "../shared/cases/li-lim";

export interface Score {
  vehicles: number;
  distance: number;
}

interface Task {
  x: number;
  y: number;
  demand: number;
  opens: number;
  closes: number;
  work: number;
}

export interface Instance {
  name: string;
  vehicles: number;
  capacity: number;
  depot: Task;
  /** Each pickup, followed by its delivery. */
  tasks: Task[];
  bestKnown: Score;
}

/** The search counts in whole numbers. Times are rounded up, so what fits there fits unrounded too. */
const [DISTANCE_SCALE, TIME_SCALE] = [1e4, 1e5];
const VEHICLE_COST = 1e5 * DISTANCE_SCALE;

export function hasLiLim(): boolean {
  return existsSync(path.join(LI_LIM_FOLDER, "best-known.csv"));
}

function rowsOf(file: string, separator: RegExp): string[][] {
  const lines = readFileSync(path.join(LI_LIM_FOLDER, file), "utf8").trim().split("\n");
  return lines.map((line) => line.trim().split(separator));
}

/** In the order of their names, with numbers by value. */
export function loadInstances(size: number): Instance[] {
  const listed = rowsOf("best-known.csv", /,/).filter(([, tasks]) => Number(tasks) === size);
  listed.sort(([a], [b]) => a.localeCompare(b, "en", { numeric: true }));
  return listed.map(([name, , vehicles, distance]) => {
    const [[most, capacity], ...rows] = rowsOf(`${size}/${name}.txt`, /\s+/).map((row) => row.map(Number));
    const task = ([, x, y, demand, opens, closes, work]: number[]): Task => ({ x, y, demand, opens, closes, work });
    return {
      name,
      vehicles: most,
      capacity,
      depot: task(rows[0]),
      tasks: rows.flatMap((row) => (row[8] > 0 ? [task(row), task(rows[row[8]])] : [])),
      bestKnown: { vehicles: Number(vehicles), distance: Number(distance) },
    };
  });
}

export function between(a: Task, b: Task): number {
  return Math.sqrt((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y));
}

export function problemOf({ vehicles, capacity, depot, tasks }: Instance): RoutingProblem {
  const places = [...tasks, depot];
  const orders = tasks.length / 2;
  const legs = new Int32Array(2 * places.length ** 2);
  let at = 0;
  for (const from of places) {
    for (const to of places) {
      legs[at++] = Math.round(between(from, to) * DISTANCE_SCALE);
      legs[at++] = Math.ceil(between(from, to) * TIME_SCALE);
    }
  }
  const times = (key: keyof Task): Int32Array => Int32Array.from(tasks, (task) => task[key] * TIME_SCALE);
  const until = (depot.closes * TIME_SCALE) | 0;
  return {
    orders,
    places: places.length,
    legs,
    legsBack: legs,
    place: Int32Array.from(range(tasks.length)),
    opens: times("opens"),
    closes: times("closes"),
    work: times("work"),
    pallets: Int32Array.from(range(orders), (order) => tasks[2 * order].demand),
    weight: new Int32Array(orders),
    keeper: new Int32Array(orders).fill(-1),
    outsourcing: new Float64Array(orders).fill(4 * VEHICLE_COST),
    departures: [
      { fleet: 0, carrier: 0, place: tasks.length, from: 0, until, pallets: capacity | 0, weight: 0, shuns: null },
    ],
    trucks: [vehicles],
    depots: [tasks.length],
    tourCost: VEHICLE_COST,
    hours: null,
  };
}

/** Follows the tours with the benchmark's own unrounded arithmetic, and throws if they break a rule. */
export function scoreOf({ name, capacity, depot, tasks }: Instance, tours: readonly Itinerary[]): Score {
  const served = new Set<Task>();
  const lengths = tours.map(({ orders }) => {
    const stops = orders.map((order, at) => tasks[2 * order + Number(orders.indexOf(order) < at)]);
    let [here, time, load, length] = [depot, 0, 0, 0];
    for (const task of [...stops, depot]) {
      length += between(here, task);
      time = Math.max(time + between(here, task), task.opens);
      load += task.demand;
      if (time > task.closes || load > capacity) throw new Error(`${name}: a tour is late or overloaded`);
      time += task.work;
      served.add((here = task));
    }
    return length;
  });
  const stops = total(tours.map(({ orders }) => orders.length));
  if (served.size !== tasks.length + 1 || stops !== tasks.length)
    throw new Error(`${name}: not every task is served once`);
  return { vehicles: tours.length, distance: total(lengths) };
}
