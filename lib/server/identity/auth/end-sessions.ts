import { notFound, requireFreshLogin, requireRole, type Actor } from "@/lib/server/core/access";
import { id, optional, parse, type Input } from "@/lib/server/core/fields";
import { write } from "@/lib/server/core/write";
import { findUser } from "../users/find-user";
import { endOtherSessions } from "./sessions";

/** Ends one of the actor's own sessions, or without `sessionId` all the others. */
export async function endOwnSessions(actor: Actor, input: Input): Promise<void> {
  const { sessionId } = parse({ sessionId: optional(id()) }, input);
  await write(actor, "Ended own sessions", {}, async (tx) => {
    const where = sessionId === null ? null : { id: sessionId, userId: actor.userId };
    if (where && (await tx.session.count({ where })) === 0) throw notFound("session");
    requireFreshLogin(actor);
    await (where ? tx.session.deleteMany({ where }) : endOtherSessions(tx, actor));
  });
}

/** Logs one user out everywhere, or for the admin without `userId` everyone. The actor's own session stays. */
export async function logOutUsers(actor: Actor, input: Input): Promise<void> {
  requireRole(actor, ...(input.userId ? (["admin", "manager"] as const) : (["admin"] as const)));
  await write(actor, input.userId ? "Logged a user out" : "Logged everyone out", input, async (tx) => {
    const userId = input.userId ? (await findUser(tx, actor, input)).id : undefined;
    await tx.session.deleteMany({ where: { userId, id: { not: actor.sessionId } } });
  });
}
