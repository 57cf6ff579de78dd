import { requireRole, type Actor } from "../access";
import type { Input } from "../fields";
import { queueRun } from "../runs/active-run";
import { write } from "../write";
import { findScenario } from "./get-scenarios";

export async function rerunScenario(actor: Actor, input: Input): Promise<void> {
  requireRole(actor, "admin");
  await write(actor, "Ran a what-if again", input, async (tx) => {
    await queueRun(tx, { kind: "scenario", scenarioId: (await findScenario(tx, input)).id });
  });
}
