import { deserialize, serialize } from "node:v8";
import { afterAll, describe, expect, test } from "vitest";
import { loadNetwork } from "@/bench/cases";
import { randomNetwork } from "@/bench/random-inputs";
import { allocate } from "@/lib/allocation/allocate";
import { Calculation } from "@/lib/allocation/calculation";
import { LargeGame } from "@/lib/allocation/large-game";
import { runUnit } from "@/lib/allocation/run-unit";
import { search } from "@/lib/allocation/search";
import { allocateOffThread, createThreadPool } from "@/lib/allocation/threads";
import type { Progress } from "@/lib/allocation/types";
import type { RunUnits, UnitResult, WorkUnit } from "@/lib/allocation/units";
import type { Claim } from "@/lib/game/claims";
import { inProportion } from "@/lib/game/vectors";
import { buildLinkModel } from "@/lib/network/link-model";
import { tableOf } from "../game/games";
import { requestOf } from "./requests";

const pool = createThreadPool(2);
afterAll(() => pool.close());

const cancelled = { name: "AppError", code: "cancelled" };
const model = buildLinkModel(loadNetwork("carriers-030"));
const quick: WorkUnit = { kind: "price", model, first: 0, bits: 3 };
/** Far longer than any test may take. */
const endless: WorkUnit = { kind: "sample", model, design: "orders", seed: 1, first: 0, count: 1_000_000 };
const stored = <T>(value: T): T => deserialize(serialize(value));

test.each([
  ["price", requestOf(loadNetwork("carriers-016"))],
  [
    "sample",
    requestOf(randomNetwork(1, { carriers: 4, terminals: 24, lanesEach: 12 }), { rule: "shapley", exactUpTo: 0 }),
  ],
  ["proof", requestOf(randomNetwork(1, { carriers: 28, terminals: 12, lanesEach: 20 }), { exactUpTo: 0 })],
])("%s units give the same result inline, on threads, and stored and run backwards", async (kind, request) => {
  const kinds = new Set<string>();
  const backwards: RunUnits = async (units) => {
    for (const unit of units) kinds.add(unit.kind);
    const results: UnitResult[] = await pool.runUnits(units.map(stored).reverse());
    return results.map(stored).reverse();
  };
  expect(await allocateOffThread(request, { runUnits: backwards })).toEqual(await allocate(request));
  expect(kinds).toContain(kind);
});

test("a search finds the same claims inline and on threads", async () => {
  const hundred = buildLinkModel(loadNetwork("carriers-100"));
  const batches: number[] = [];
  const found = async (runUnits?: RunUnits): Promise<Claim[]> => {
    const game = new LargeGame(hundred);
    const conjecture = game.conjecture(inProportion(game.total, game.standAlone), 0);
    expect(await search(new Calculation({ runUnits }), game, conjecture, 100, Infinity)).toBe(true);
    return game.pool.claims;
  };
  const counted: RunUnits = (units) => {
    batches.push(units.length);
    return pool.runUnits(units.map(stored));
  };
  expect(await found(counted)).toEqual(await found());
  expect(batches).toEqual([2]);
});

test("a small run sends no units", async () => {
  const runUnits: RunUnits = () => Promise.reject(new Error("A unit was sent"));
  const { allocation } = await allocate(requestOf(loadNetwork("carriers-012")), { runUnits });
  expect(allocation.splits[0].stability.status).toBe("stable");
});

describe("off the thread", () => {
  test("progress and refusals reach the caller", async () => {
    const steps: Progress[] = [];
    await allocateOffThread(requestOf(tableOf([5, 5, 8])), { onProgress: (step) => steps.push(step) });
    expect(steps.at(-1)?.fraction).toBe(1);
    await expect(allocateOffThread(requestOf(tableOf([5, 0, 5])))).rejects.toMatchObject({
      name: "AppError",
      code: "invalid",
      message: expect.stringContaining("above zero"),
    });
  });

  test("a failed batch fails the run", async () => {
    const failure = new Error("The queue is gone");
    const run = allocateOffThread(requestOf(loadNetwork("carriers-016")), { runUnits: () => Promise.reject(failure) });
    await expect(run).rejects.toBe(failure);
  });

  test.each([allocate, allocateOffThread])("a run that waits for its units can be cancelled", async (start) => {
    const abort = new AbortController();
    const runUnits: RunUnits = () => new Promise(() => abort.abort());
    const run = start(requestOf(loadNetwork("carriers-016")), { runUnits, signal: abort.signal });
    await expect(run).rejects.toMatchObject(cancelled);
  });
});

describe("a pool", () => {
  test("counts finished units", async () => {
    const counts: number[] = [];
    await pool.runUnits([quick, quick, quick], (finished) => counts.push(finished));
    expect(counts).toEqual([1, 2, 3]);
  });

  test("goes on after units are cancelled, running or waiting, and after one fails", async () => {
    const single = createThreadPool(1);
    const abort = new AbortController();
    const aborted = Promise.allSettled([single.runUnit(endless, abort.signal), single.runUnit(endless, abort.signal)]);
    const next = single.runUnit(quick);
    setTimeout(() => abort.abort(), 100);
    expect(await aborted).toMatchObject([{ reason: cancelled }, { reason: cancelled }]);
    expect(await next).toEqual(await runUnit(quick));

    await expect(single.runUnits([{ ...endless, count: -1 }, endless])).rejects.toThrow(/length/);
    expect(await single.runUnit(quick)).toEqual(await next);
    await single.close();
  });

  test("cancels its work when it is closed", async () => {
    const single = createThreadPool(1);
    await single.runUnit(quick);
    const work = Promise.allSettled([single.runUnit(endless), single.runUnit(quick)]);
    await new Promise((resolve) => setImmediate(resolve));
    await single.close();
    expect(await work).toMatchObject([{ reason: cancelled }, { reason: cancelled }]);
  });
});
