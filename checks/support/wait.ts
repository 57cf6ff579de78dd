import { setTimeout as sleep } from "node:timers/promises";

/** Asks until there is an answer. An error counts as "not yet", and the last one is the cause of a time-out. */
export async function until<T>(
  what: string,
  ask: () => Promise<T | false | undefined> | T | false | undefined,
  seconds = 180,
): Promise<T> {
  const deadline = Date.now() + seconds * 1000;
  let cause: unknown;
  for (let pause = 20; Date.now() < deadline; pause = Math.min(pause * 1.2, 250)) {
    try {
      const answer = await ask();
      if (answer) return answer;
    } catch (error) {
      cause = error;
    }
    await sleep(pause);
  }
  throw new Error(`Waited ${seconds} seconds in vain for ${what}`, { cause });
}
