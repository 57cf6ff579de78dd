import { notFound, ownCarrierId, requireRole, type Actor } from "@/lib/server/core/access";
import { id, parse, type Input } from "@/lib/server/core/fields";
import { write } from "@/lib/server/core/write";

export async function deleteContract(actor: Actor, input: Input): Promise<void> {
  requireRole(actor, "admin", "manager", "staff");
  const where = { id: parse({ contractId: id() }, input).contractId, carrierId: ownCarrierId(actor) };
  await write(actor, "contract.removed", input, async (tx, log) => {
    const before = await tx.contractLane.findFirst({ where });
    if (!before) throw notFound("lane");
    await tx.contractLane.deleteMany({ where });
    return log({ carriers: [before], before, after: null });
  });
}
