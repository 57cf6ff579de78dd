import type { Actor } from "../access";
import { db } from "../db";
import { invalidField, newPassword, parse, type Input } from "../fields";
import { write } from "../write";
import { hashPassword, verifyPassword } from "./secrets";
import { throttled } from "./throttle";

/** Changes the actor's own password, and ends its other sessions. */
export async function changePassword(actor: Actor, input: Input): Promise<void> {
  const { password } = parse({ password: newPassword() }, input);
  const user = await db().user.findUniqueOrThrow({ where: { id: actor.userId } });
  const knowsCurrent = await throttled(user.email, "password change", () =>
    verifyPassword(user.passwordHash, String(input.current ?? "")),
  );
  if (!knowsCurrent) throw invalidField("current", "The current password is wrong.");
  const passwordHash = await hashPassword(password);
  await write(actor, "Changed own password", input, async (tx) => {
    await tx.user.update({ where: { id: user.id }, data: { passwordHash, links: { deleteMany: {} } } });
    await tx.session.deleteMany({ where: { userId: user.id, id: { not: actor.sessionId } } });
  });
}
