import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import { Random } from "@/lib/game/random";
import { range } from "@/lib/game/vectors";
import { sizeOfWeek } from "./alliance";
import type { Dispatching } from "./dispatching";
import { kill, TARGETS, type Kill, type Scene, type Target } from "./kill";
import type { Ledger } from "./ledger";
import { PHASES, type Phase, type Settling } from "./settling";
import type { User } from "./user";

/** The first week meets a cold program. The next two show how long the phases of a large and a small week last. */
const QUIET_WEEKS = 3;
const MOST_WEEKS_A_KILL = 3;

export interface Campaign extends Scene {
  ledger: Ledger;
  settling: Settling;
  dispatching: Dispatching;
  clerk: User;
}

/** As even a share for each target and phase as the number allows, in random order. */
function planKills(count: number, random: Random): { target: Target; phase: Phase }[] {
  const pairs = PHASES.flatMap((_, turn) =>
    TARGETS.map((target, at) => ({ target, phase: PHASES[(at + turn) % PHASES.length] })),
  );
  return random.shuffled(range(count).map((index) => pairs[index % pairs.length]));
}

/** Goes through one phase, with payments being recorded beside it, and kills the target after `delay` ms if it can. */
async function play(campaign: Campaign, phase: Phase, target: Target | undefined, delay: number): Promise<Kill | null> {
  const { settling, dispatching, user, clerk } = campaign;
  const repeatedBefore = user.tally.repeated;
  let [isOver, isKilled] = [false, false];
  const [, , done] = await Promise.all([
    (phase === "dispatch" ? dispatching.dispatch() : settling[phase]()).finally(() => (isOver = true)),
    settling.payWhile(clerk, () => !isOver && !isKilled),
    target &&
      sleep(delay).then(() =>
        kill(
          campaign,
          target,
          phase,
          () => isOver,
          () => (isKilled = true),
        ),
      ),
  ]);
  return done ? { ...done, cutRequest: user.tally.repeated > repeatedBefore } : null;
}

async function checkPromises({ program, observer, ledger }: Campaign, { resumedAfter }: Kill): Promise<void> {
  assert.ok(program.isRunning, "The web process has ended");
  assert.ok((resumedAfter ?? 0) < 60, "An interrupted job did not resume within a minute");
  assert.deepEqual(await ledger.differences(observer), [], "The database differs from what was acknowledged");
  assert.match(await program.command("verify"), /The books are in order/);
}

/** Settles week after week, with at most one kill in each phase. It throws at the first broken promise. */
export async function* killAtRandom(campaign: Campaign, count: number, seed: number): AsyncGenerator<Kill> {
  const random = new Random(seed, 1);
  const planned = planKills(count, random);
  const paces: Record<string, Record<string, number>> = { small: {}, large: {} };
  for (let week = 0; planned.length > 0; week++) {
    assert.ok(week < QUIET_WEEKS + (count + 3) * MOST_WEEKS_A_KILL, "Too many kills came after their phase had ended");
    const lasts = paces[sizeOfWeek(week)];
    for (const phase of PHASES) {
      const next = week < QUIET_WEEKS ? undefined : planned.find((one) => one.phase === phase);
      const began = performance.now();
      const delay = next ? random.next() * lasts[phase] : 0;
      const done = await play(campaign, phase, next?.target, delay);
      if (!next || !done) {
        // A kill that came too late is tried again next week.
        lasts[phase] = next ? (lasts[phase] + delay) / 2 : performance.now() - began;
        continue;
      }
      planned.splice(planned.indexOf(next), 1);
      await checkPromises(campaign, done);
      yield done;
    }
  }
}
