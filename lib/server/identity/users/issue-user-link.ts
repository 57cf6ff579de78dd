import { AppError } from "@/lib/base/errors";
import { requireFreshLogin, requireRole, type Actor } from "@/lib/server/core/access";
import type { Input } from "@/lib/server/core/fields";
import { write } from "@/lib/server/core/write";
import { sendLink } from "../auth/send-link";
import { findUser, hasJoined } from "./find-user";

/** A fresh invitation for a user who has not joined, or a reset link for one who has. Only the admin resets. */
export async function issueUserLink(actor: Actor, input: Input): Promise<string> {
  requireRole(actor, "admin", "manager");
  return write(actor, "user.link_issued", input, async (tx, log) => {
    const user = await findUser(tx, actor, input);
    if (hasJoined(user)) requireRole(actor, "admin");
    requireFreshLogin(actor);
    if (user.disabledAt) throw new AppError("conflict", `${user.name} is disabled. Enable the login first.`);
    const purpose = hasJoined(user) ? "reset" : "invitation";
    return log({ carriers: [user], user: user.email, purpose }, await sendLink(tx, purpose, user.id));
  });
}
