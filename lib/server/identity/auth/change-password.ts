import type { Actor } from "@/lib/server/core/access";
import { getAlliance } from "@/lib/server/core/alliance/get-alliance";
import { db } from "@/lib/server/core/db";
import { invalidField, type Input } from "@/lib/server/core/fields";
import { write } from "@/lib/server/core/write";
import { guessInSession } from "./guesses";
import { hashNewPassword } from "./new-password";
import { verifyPassword } from "./secrets";
import { endOtherSessions } from "./sessions";
import { tellUser } from "./tell-user";

/** Changes the actor's own password, and ends its other sessions. An open reset link stays, or a thief could void it. */
export async function changePassword(actor: Actor, input: Input): Promise<void> {
  const user = await db().user.findUniqueOrThrow({ where: { id: actor.userId } });
  if (!(await guessInSession(user.email, () => verifyPassword(user.passwordHash, String(input.current ?? "")))))
    throw invalidField("current", "The current password is wrong.");
  const passwordHash = await hashNewPassword(input, [user.name, user.email, (await getAlliance()).name]);
  await write(actor, "login.password_changed", {}, async (tx, log) => {
    await tx.user.update({ where: { id: user.id }, data: { passwordHash } });
    await endOtherSessions(tx, actor);
    await tellUser(tx, user.id, "Your password was changed");
    return log({});
  });
}
