import type { Actor } from "../access";
import { db } from "../db";
import { id, parse, type Input } from "../fields";

/** Marks the actor's own notifications as read, up to the newest one it was shown. Reading changes no books, so it is not logged. */
export async function markRead(actor: Actor, input: Input): Promise<void> {
  const { newestId } = parse({ newestId: id() }, input);
  await db().notification.updateMany({
    where: { userId: actor.userId, readAt: null, id: { lte: newestId } },
    data: { readAt: new Date() },
  });
}
