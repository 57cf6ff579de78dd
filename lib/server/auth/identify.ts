import { sha256 } from "@/lib/digest";
import type { Actor } from "../access";
import { db } from "../db";
import type { Prisma, User } from "../generated/client";

export function toActor({ id, name, email, role, carrierId }: User): Actor {
  return { userId: id, name, email, role, carrierId };
}

/** Read afresh on each request, so that a logout, a new role or a disabled account takes effect at once. */
async function identify(where: Prisma.UserWhereInput): Promise<Actor | null> {
  const user = await db().user.findFirst({ where: { ...where, disabledAt: null } });
  return user && toActor(user);
}

export async function identifySession(sessionId: string): Promise<Actor | null> {
  const actor = await identify({ sessions: { some: { id: sessionId, expiresAt: { gt: new Date() } } } });
  return actor && { ...actor, sessionId };
}

export function identifyToken(token: string): Promise<Actor | null> {
  return identify({ tokens: { some: { tokenHash: sha256(token) } } });
}
