import { requireRole, type Actor } from "../access";
import type { Input } from "../fields";
import { deleteRuns } from "../runs/active-run";
import { write } from "../write";
import { findScenario } from "./get-scenarios";

export async function deleteScenario(actor: Actor, input: Input): Promise<void> {
  requireRole(actor, "admin");
  await write(actor, "Removed a what-if", input, async (tx) => {
    const { id } = await findScenario(tx, input);
    await deleteRuns(tx, { scenarioId: id });
    await tx.scenario.deleteMany({ where: { id } });
  });
}
