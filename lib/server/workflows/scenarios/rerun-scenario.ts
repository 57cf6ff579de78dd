import { requireRole, type Actor } from "@/lib/server/core/access";
import type { Input } from "@/lib/server/core/fields";
import { queueRun } from "@/lib/server/core/jobs/active-run";
import { write } from "@/lib/server/core/write";
import { findScenario } from "./get-scenarios";

export async function rerunScenario(actor: Actor, input: Input): Promise<void> {
  requireRole(actor, "admin");
  await write(actor, "scenario.rerun", input, async (tx, log) => {
    const { id, name } = await findScenario(tx, input);
    await queueRun(tx, { kind: "scenario", scenarioId: id });
    return log({ name });
  });
}
