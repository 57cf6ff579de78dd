import { getAlliance } from "@/lib/server/core/alliance/get-alliance";
import { record, SYSTEM } from "@/lib/server/core/audit/record";
import { db } from "@/lib/server/core/db";
import type { Input } from "@/lib/server/core/fields";
import { transact } from "@/lib/server/core/write";
import { forgetPasswordGuesses } from "./guesses";
import { requireLink, spendLink } from "./links";
import { hashNewPassword } from "./new-password";
import { tellUser } from "./tell-user";

/**
 * Sets the password of the user that an invitation or reset link is for, and ends its sessions, its API tokens
 * and its link to single sign-on. It logs no one in, so a second step is still asked for.
 */
export async function redeemLink(input: Input): Promise<void> {
  const { user: holder } = await requireLink(db(), input.token, ["invitation", "reset"]);
  const passwordHash = await hashNewPassword(input, [
    holder?.name ?? "",
    holder?.email ?? "",
    (await getAlliance()).name,
  ]);
  const { email } = await transact(async (tx) => {
    const { user, purpose } = await spendLink(tx, input.token, ["invitation", "reset"]);
    await record(tx, user ?? SYSTEM, "login.password_set", { purpose });
    if (user && purpose === "reset") await tellUser(tx, user.id, "Your password was reset");
    const sessions = { deleteMany: {} };
    const tokens = purpose === "reset" ? { deleteMany: {} } : undefined;
    return tx.user.update({ where: { id: user?.id }, data: { passwordHash, ssoSubject: null, sessions, tokens } });
  });
  await forgetPasswordGuesses(email);
}
