import { notFound, ownCarrierId, type Actor } from "@/lib/server/core/access";
import { db } from "@/lib/server/core/db";
import { id, parse, type Input } from "@/lib/server/core/fields";
import { toRunView, type RunView } from "@/lib/server/core/jobs/run-view";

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
