import { notFound, ownCarrierId, type Actor } from "../access";
import { db } from "../db";
import { id, parse, type Input } from "../fields";
import type { Run } from "../generated/client";

export type RunView = Pick<Run, "id" | "kind" | "status" | "stage" | "fraction" | "error">;

export function toRunView({ id, kind, status, stage, fraction, error }: Run): RunView {
  return { id, kind, status, stage, fraction, error };
}

/** With the number of workers alive, which explains a run that does not start. A carrier can follow only its own imports. */
export async function getRun(actor: Actor, input: Input): Promise<RunView & { workers: number }> {
  const carrierId = ownCarrierId(actor);
  const run = await db().run.findFirst({
    where: { id: parse({ runId: id() }, input).runId, import: carrierId ? { carrierId } : undefined },
  });
  if (!run) throw notFound("run");
  const [{ workers }] = await db().$queryRaw<{ workers: number }[]>`
    SELECT count(DISTINCT process)::int AS workers FROM "WorkerHeartbeat" WHERE "seenAt" > now() - interval '20 seconds'`;
  return { ...toRunView(run), workers };
}
