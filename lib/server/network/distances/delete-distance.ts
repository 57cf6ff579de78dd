import { notFound, requireRole, type Actor } from "@/lib/server/core/access";
import { code, parse, type Input } from "@/lib/server/core/fields";
import { write } from "@/lib/server/core/write";

export async function deleteDistance(actor: Actor, input: Input): Promise<void> {
  requireRole(actor, "admin");
  const where = parse({ origin: code("Origin"), destination: code("Destination") }, input);
  const { count } = await write(actor, "Removed a distance", input, (tx) => tx.distance.deleteMany({ where }));
  if (count === 0) throw notFound("distance");
}
