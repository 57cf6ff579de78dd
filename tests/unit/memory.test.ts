import { expect, test } from "vitest";
import { Memory } from "@/lib/base/memory";
import { onceInState } from "@/lib/server/core/state-of-books";

test("a memory works an answer out once, and starts afresh when it is full", () => {
  const memory = new Memory<number>(2);
  let calls = 0;
  expect(["a", "b", "a", "c", "a"].map((key) => memory.get(key, () => ++calls))).toEqual([1, 2, 1, 3, 4]);
});

test("a read is shared within one state of the books alone, and a failed one is tried again", async () => {
  let calls = 0;
  const read = async () => ++calls;
  const asked = [
    ["one", "A"],
    ["one", "A"],
    ["one", "B"],
    ["two", "A"],
  ];
  expect(await Promise.all(asked.map(([state, key]) => onceInState(state, [key], read)))).toEqual([1, 1, 2, 3]);
  await expect(onceInState("two", ["C"], () => Promise.reject(new Error("away")))).rejects.toThrow("away");
  expect(await onceInState("two", ["C"], read)).toBe(4);
});
