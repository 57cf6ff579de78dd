import { AppError } from "@/lib/base/errors";
import { requireRole, type Actor } from "@/lib/server/core/access";
import type { Input } from "@/lib/server/core/fields";
import { write } from "@/lib/server/core/write";
import { findUser, hasJoined } from "./find-user";

/** Frees the address of a disabled login, or of an invitation. The books and the audit log keep its name as text. */
export async function removeUser(actor: Actor, input: Input): Promise<void> {
  requireRole(actor, "admin", "manager");
  await write(actor, "user.removed", input, async (tx, log) => {
    const user = await findUser(tx, actor, input);
    if (user.id === actor.userId || (hasJoined(user) && !user.disabledAt))
      throw new AppError("conflict", `Disable the login of ${user.name} first.`);
    const where = { userId: user.id };
    await tx.session.deleteMany({ where });
    await tx.accessLink.deleteMany({ where });
    await tx.apiToken.deleteMany({ where });
    await tx.twoStep.deleteMany({ where });
    await tx.notification.deleteMany({ where });
    await tx.user.delete({ where: { id: user.id } });
    return log({ carriers: [user], before: user, after: null });
  });
}
