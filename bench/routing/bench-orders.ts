import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { allocate } from "@/lib/allocation/allocate";
import { bitsOf } from "@/lib/allocation/orders/round-ledger";
import { routeOrders } from "@/lib/allocation/orders/route-orders";
import { checkStoredTours, carriersWithOrders } from "@/lib/allocation/orders/stored-tours";
import { createThreadPool } from "@/lib/allocation/threads";
import type { Allocation } from "@/lib/allocation/types";
import { range, total } from "@/lib/game/vectors";
import { buildProblem } from "@/lib/routing/build-problem";
import { checkedRounds } from "@/lib/routing/check-book";
import { Expander } from "@/lib/routing/expand";
import { MAX_PERIOD_ORDERS, MAX_ROUND_ORDERS } from "@/lib/routing/limits";
import { priceHaulage } from "@/lib/routing/pricing";
import { Roads } from "@/lib/routing/roads";
import { roundsOf } from "@/lib/routing/rounds";
import type { OrderBook } from "@/lib/routing/types";
import { loadOrderBook, orderFilesFrom } from "@/lib/runtime/route/order-files";
import { inMegabytes, inPercent, inSeconds, note, onProcessor, target, timed } from "../measure";
import { regionalBook } from "./month-book";
import { solveWithVroom, VROOM } from "./vroom";

const REGIONAL = "../shared/cases/orders/regional-003";

/** By mask less one. */
interface Peer {
  peerCosts: number[];
  peerSeconds: number[];
}

function runVroom(binary: string, book: OrderBook): Peer {
  const players = carriersWithOrders(book);
  const solved = range(2 ** players.length - 1).map((at) => {
    const group = new Set(bitsOf(at + 1).map((bit) => players[bit]));
    const own = <Row extends { carrier: string }>(rows: Row[]): Row[] =>
      rows.filter(({ carrier }) => group.has(carrier));
    const [round] = roundsOf({ ...book, orders: own(book.orders), fleets: own(book.fleets) });
    const { tours, seconds } = solveWithVroom(binary, buildProblem(book, new Roads(book), round));
    return { cost: priceHaulage(new Expander(book).haulage(round, group, tours), book) / 100, seconds };
  });
  return { peerCosts: solved.map(({ cost }) => cost), peerSeconds: solved.map(({ seconds }) => seconds) };
}

function spreadsOf({ members, seedSpread = [] }: Allocation): string {
  return seedSpread.map((spread, at) => inPercent(spread / members[at].standAloneCost, 2)).join(", ");
}

/** The paper's sizes, without driver hours, on one thread. */
export async function benchRegional(): Promise<void> {
  if (!existsSync(REGIONAL)) return note("not run", `the case is not in ${REGIONAL}`);
  const [orders, fleets, terminals] = ["orders", "fleets", "terminals"].map((name) =>
    path.join(REGIONAL, `${name}.csv`),
  );
  const book = await loadOrderBook(orderFilesFrom({ orders, fleets, terminals, hours: "none" }), { currencyDigits: 2 });
  const { peerCosts, peerSeconds } = VROOM
    ? runVroom(VROOM, book)
    : (JSON.parse(readFileSync(path.join(REGIONAL, "expected.json"), "utf8")) as Peer);
  note(
    VROOM ? "VROOM" : "VROOM 1.14, as recorded with the case",
    `${peerCosts.join(", ")} in ${inSeconds(total(peerSeconds))}`,
  );

  const runs: { costs: number[]; seconds: number; allocation: Allocation }[] = [];
  for (const seed of [1, 2, 3, 4, 5]) {
    const { value, seconds } = await onProcessor(() =>
      allocate({ source: { kind: "orders", book }, rule: "wrsm", seed }),
    );
    if (value.priced.kind !== "all") throw new Error("Not every group was priced");
    const costs = Array.from(value.priced.table.costs.subarray(1), (cost) => cost / 100);
    runs.push({ costs, seconds, allocation: value.allocation });
    note(
      `seed ${seed}`,
      `${costs.join(", ")} in ${inSeconds(seconds)}; its own seed spread ${spreadsOf(value.allocation)}`,
    );
  }
  const savings = runs.map(({ costs }) => costs.map((cost, at) => 1 - cost / peerCosts[at]));
  const [least, alliance] = [Math.min(...savings.flat()), Math.min(...savings.map((own) => own[own.length - 1]))];
  target("the worst group and seed, below VROOM", inPercent(least, 2), "0%", least >= 0);
  target("the alliance in its worst seed, below VROOM", inPercent(alliance, 2), "5%", alliance >= 0.05);
  const [slowest, allowed] = [Math.max(...runs.map(({ seconds }) => seconds)), total(peerSeconds)];
  target("processor time, at most", inSeconds(slowest), inSeconds(allowed), slowest < allowed);
  runs[0].allocation.members.forEach(({ code, standAloneCost }, at) => {
    const shares = runs.map(({ allocation }) => allocation.splits[0].savings[at]);
    const moved = (Math.max(...shares) - Math.min(...shares)) / standAloneCost;
    target(`${code}'s share over five seeds, of its stand-alone cost`, inPercent(moved, 2), "0.5%", moved <= 0.005);
  });
}

function peakMegabytes(): number {
  return process.resourceUsage().maxRSS / 1024;
}

/** Six carriers with 100 orders each on 22 working days, under the EU's hours, on two threads. */
export async function benchMonth(): Promise<void> {
  const book = regionalBook(6, 100, 22);
  const pool = createThreadPool(2);
  const { value, seconds } = await onProcessor(() =>
    timed(() => allocate({ source: { kind: "orders", book }, rule: "wrsm" }, { runUnits: pool.runUnits })),
  ).finally(pool.close);
  const { allocation, tours } = value.value;
  if (!tours) throw new Error("No tours were kept");
  target("processor time, over two cores", inSeconds(seconds / 2), "900 s", seconds / 2 <= 900);
  note("on the clock", inSeconds(value.seconds));
  target("peak memory", inMegabytes(peakMegabytes()), "1,024 MB", peakMegabytes() <= 1024);
  note("saved", inPercent(allocation.totalSavings / (allocation.totalSavings + allocation.allianceCost), 1));
  note("seed spread, of stand-alone costs", spreadsOf(allocation));
  const checked = await onProcessor(() => checkStoredTours(book, tours));
  note(
    "stored tours",
    `${(JSON.stringify(tours).length / 2 ** 20).toFixed(1)} MB, checked in ${inSeconds(checked.seconds)}`,
  );
}

export async function benchOrderLimits(): Promise<void> {
  const { value, seconds } = await onProcessor(() => routeOrders(regionalBook(10, MAX_ROUND_ORDERS / 10, 1)));
  const plan = `${value.tours.length} tours and ${value.outsourced.length} outsourced`;
  note(
    `routing one day of ${MAX_ROUND_ORDERS} orders`,
    `${plan}, ${inSeconds(seconds)}, ${inMegabytes(peakMegabytes())}`,
  );
  const period = regionalBook(10, MAX_ROUND_ORDERS / 10, MAX_PERIOD_ORDERS / MAX_ROUND_ORDERS);
  note(
    `checking a book of ${period.orders.length} orders`,
    inSeconds((await onProcessor(() => checkedRounds(period))).seconds),
  );
}
