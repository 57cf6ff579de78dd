import { requireRole, type Actor } from "@/lib/server/core/access";
import type { Input } from "@/lib/server/core/fields";
import { queueRun } from "@/lib/server/core/jobs/active-run";
import { write } from "@/lib/server/core/write";
import { findScenario } from "./get-scenarios";

export async function rerunScenario(actor: Actor, input: Input): Promise<void> {
  requireRole(actor, "admin");
  await write(actor, "Ran a what-if again", input, async (tx) => {
    await queueRun(tx, { kind: "scenario", scenarioId: (await findScenario(tx, input)).id });
  });
}
