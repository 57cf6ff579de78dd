import { deserialize, serialize } from "node:v8";
import type { UnitResult, WorkUnit } from "@/lib/allocation/units";
import { isAppError } from "@/lib/base/errors";
import { db } from "@/lib/server/core/db";
import { outlast } from "@/lib/server/core/jobs/outage";
import type { Prisma } from "@/lib/server/generated/client";
import { describeFailure, KEEPS_DYING, MOST_ATTEMPTS } from "./failure";
import { whileWanted } from "./watch";

/** A worker's job: solves one unit of a large run, and gives up as soon as the run no longer wants it. */
export async function performUnit(
  id: string,
  solve: (unit: WorkUnit, signal: AbortSignal) => Promise<UnitResult>,
  shutdown: AbortSignal,
): Promise<void> {
  const where = { id, result: null, run: { status: "running" as const } };
  const [unit] = await db().workUnit.updateManyAndReturn({ where, data: { attempt: { increment: 1 } } });
  if (!unit) return;
  const record = (data: Prisma.WorkUnitUpdateManyMutationInput): Promise<unknown> =>
    outlast(shutdown, () => db().workUnit.updateMany({ where, data }));
  if (unit.attempt > MOST_ATTEMPTS) return void (await record({ error: KEEPS_DYING }));

  try {
    const isWanted = async (): Promise<boolean> => (await db().workUnit.count({ where })) > 0;
    const result = await whileWanted(shutdown, isWanted, (signal) => solve(deserialize(unit.task) as WorkUnit, signal));
    await record({ result: serialize(result) });
  } catch (error) {
    if (shutdown.aborted) {
      await record({ attempt: { decrement: 1 } });
      throw new Error("The worker is stopping", { cause: error });
    }
    if (!isAppError(error) || error.code !== "cancelled") await record({ error: describeFailure(error) });
  }
}
