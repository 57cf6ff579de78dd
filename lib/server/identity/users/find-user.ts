import { notFound, ownCarrierId, type Actor } from "@/lib/server/core/access";
import type { Tx } from "@/lib/server/core/db";
import { id, parse, type Input } from "@/lib/server/core/fields";
import type { User } from "@/lib/server/generated/client";

export async function findUser(tx: Tx, actor: Actor, input: Input): Promise<User> {
  const { userId } = parse({ userId: id() }, input);
  const user = await tx.user.findFirst({ where: { id: userId, carrierId: ownCarrierId(actor) } });
  if (!user) throw notFound("user");
  return user;
}

/** False while the invitation is open. */
export function hasJoined({ passwordHash, ssoSubject }: Pick<User, "passwordHash" | "ssoSubject">): boolean {
  return passwordHash !== null || ssoSubject !== null;
}
