import { AppError } from "@/lib/base/errors";
import { requireRole, type Actor } from "@/lib/server/core/access";
import { id, parse, type Input } from "@/lib/server/core/fields";
import { ACTIVE } from "@/lib/server/core/jobs/active-run";
import { write } from "@/lib/server/core/write";

/** The workers notice within a second and stop. An earlier draft stays as it was. */
export async function cancelRun(actor: Actor, input: Input): Promise<void> {
  requireRole(actor, "admin");
  const { runId } = parse({ runId: id() }, input);
  await write(actor, "run.cancelled", input, async (tx, log) => {
    const { count } = await tx.run.updateMany({
      where: { id: runId, status: { in: ACTIVE } },
      data: { status: "cancelled", finishedAt: new Date() },
    });
    if (count === 0) throw new AppError("conflict", "This run has already ended.");
    await tx.workUnit.deleteMany({ where: { runId } });
    const run = await tx.run.findUniqueOrThrow({ where: { id: runId } });
    return log({ period: run, kind: run.kind });
  });
}
