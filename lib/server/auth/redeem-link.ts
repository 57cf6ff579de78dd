import { record, SYSTEM } from "../audit/record";
import { db } from "../db";
import { newPassword, parse, type Input } from "../fields";
import { transact } from "../write";
import { requireLink, spendLink } from "./links";
import { hashPassword } from "./secrets";
import { forgetAttempts } from "./throttle";

/** Sets the password of the user that an invitation or reset link is for, and ends its sessions and API tokens. */
export async function redeemLink(input: Input): Promise<void> {
  await requireLink(db(), input.token, ["invitation", "reset"]);
  const passwordHash = await hashPassword(parse({ password: newPassword() }, input).password);
  const { email } = await transact(async (tx) => {
    const { user, purpose } = await spendLink(tx, input.token, ["invitation", "reset"]);
    await record(tx, user?.email ?? SYSTEM, "Set a password with a one-time link", { purpose });
    const sessions = { deleteMany: {} };
    const tokens = purpose === "reset" ? { deleteMany: {} } : undefined;
    return tx.user.update({ where: { id: user?.id }, data: { passwordHash, sessions, tokens } });
  });
  await forgetAttempts(email);
}
