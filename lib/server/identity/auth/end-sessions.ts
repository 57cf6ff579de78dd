import { notFound, requireFreshLogin, requireRole, type Actor } from "@/lib/server/core/access";
import { id, optional, parse, type Input } from "@/lib/server/core/fields";
import { write } from "@/lib/server/core/write";
import { findUser } from "../users/find-user";
import { endOtherSessions } from "./sessions";

/** Ends one of the actor's own sessions, or without `sessionId` all the others. */
export async function endOwnSessions(actor: Actor, input: Input): Promise<void> {
  const { sessionId } = parse({ sessionId: optional(id()) }, input);
  await write(actor, "login.sessions_ended", {}, async (tx, log) => {
    const where = sessionId === null ? null : { id: sessionId, userId: actor.userId };
    if (where && (await tx.session.count({ where })) === 0) throw notFound("session");
    requireFreshLogin(actor);
    await (where ? tx.session.deleteMany({ where }) : endOtherSessions(tx, actor));
    return log({});
  });
}

/** Logs one user out everywhere, or for the admin without `userId` everyone. The actor's own session stays. */
export async function logOutUsers(actor: Actor, input: Input): Promise<void> {
  requireRole(actor, ...(input.userId ? (["admin", "manager"] as const) : (["admin"] as const)));
  await write(actor, input.userId ? "user.logged_out" : "user.all_logged_out", input, async (tx, log) => {
    const user = input.userId ? await findUser(tx, actor, input) : null;
    await tx.session.deleteMany({ where: { userId: user?.id, id: { not: actor.sessionId } } });
    return log(user ? { carriers: [user], user: user.email } : {});
  });
}
