import { requireRole, type Actor } from "@/lib/server/core/access";
import type { Input } from "@/lib/server/core/fields";
import { deleteRuns } from "@/lib/server/core/jobs/active-run";
import { write } from "@/lib/server/core/write";
import { findScenario } from "./get-scenarios";

export async function deleteScenario(actor: Actor, input: Input): Promise<void> {
  requireRole(actor, "admin");
  await write(actor, "scenario.removed", input, async (tx, log) => {
    const { id, name } = await findScenario(tx, input);
    await deleteRuns(tx, { scenarioId: id });
    await tx.scenario.deleteMany({ where: { id } });
    return log({ name });
  });
}
