import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { deserialize, serialize } from "node:v8";
import type { RunUnits, UnitResult } from "@/lib/allocation/units";
import { AppError } from "@/lib/base/errors";
import { db } from "@/lib/server/core/db";
import { outlast } from "@/lib/server/core/jobs/outage";
import { addJobs } from "@/lib/server/core/jobs/queue";

const stopped = (): AppError => new AppError("cancelled", "The run was stopped.");

async function waitFor(ids: string[], signal: AbortSignal, onDone?: (finished: number) => void): Promise<void> {
  for (let pause = 10; ; pause = Math.min(pause * 1.3, 150)) {
    await sleep(pause);
    const [{ known, finished, error }] = await db().$queryRaw<
      { known: number; finished: number; error: string | null }[]
    >`
      SELECT count(*)::int AS known, count(result)::int AS finished, min(error) AS error
      FROM "WorkUnit" WHERE id = ANY(${ids})`;
    if (signal.aborted || known < ids.length) throw stopped();
    if (error) throw new AppError("conflict", error);
    onDone?.(finished);
    if (finished === ids.length) return;
  }
}

/** Hands each unit of a run to whichever worker is free, through Postgres, and returns the results in order. */
export function shareUnits(runId: string, signal: AbortSignal): RunUnits {
  return async (units, onDone) => {
    if (signal.aborted) throw stopped();
    const ids = units.map(() => randomUUID());
    const where = { id: { in: ids } };
    // Each step is safe to repeat, so an outage costs a long run none of its work.
    try {
      await outlast(signal, () =>
        db().$transaction(async (tx) => {
          const { count } = await tx.workUnit.createMany({
            data: units.map((unit, index) => ({ id: ids[index], runId, task: serialize(unit) })),
            skipDuplicates: true,
          });
          if (count > 0) await addJobs(tx, "solve_unit", ids);
        }),
      );
      await outlast(signal, () => waitFor(ids, signal, onDone));
      const rows = await outlast(signal, () => db().workUnit.findMany({ where, select: { id: true, result: true } }));
      const results = new Map(rows.map(({ id, result }) => [id, result]));
      return ids.map((id) => {
        const result = results.get(id);
        if (!result) throw stopped();
        return deserialize(result) as UnitResult;
      });
    } finally {
      await outlast(signal, () => db().workUnit.deleteMany({ where }));
    }
  };
}
