import { notFound, requireRole, type Actor } from "@/lib/server/core/access";
import { code, parse, type Input } from "@/lib/server/core/fields";
import { write } from "@/lib/server/core/write";

export async function deleteDistance(actor: Actor, input: Input): Promise<void> {
  requireRole(actor, "admin");
  const where = parse({ origin: code("Origin"), destination: code("Destination") }, input);
  await write(actor, "distance.removed", input, async (tx, log) => {
    const before = await tx.distance.findFirst({ where });
    if (!before) throw notFound("distance");
    await tx.distance.deleteMany({ where });
    return log({ before, after: null });
  });
}
