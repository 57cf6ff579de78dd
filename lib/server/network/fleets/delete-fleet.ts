import { type Actor, requireRole } from "@/lib/server/core/access";
import type { Input } from "@/lib/server/core/fields";
import { write } from "@/lib/server/core/write";
import { requireFleetOpen } from "./fleet-locks";
import { findFleet } from "./list-fleets";

export async function deleteFleet(actor: Actor, input: Input): Promise<void> {
  requireRole(actor, "admin", "manager", "staff");
  await write(actor, "fleet.removed", input, async (tx, log) => {
    const before = await findFleet(tx, actor, input);
    await requireFleetOpen(tx, actor, before.carrierId, before, null);
    await tx.carrierFleet.delete({ where: { id: before.id } });
    return log({ carriers: [before.carrierCode], before, after: null });
  });
}
