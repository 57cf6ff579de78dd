import { AppError } from "@/lib/base/errors";
import { requireFreshLogin, requireRole, type Actor } from "@/lib/server/core/access";
import type { Input } from "@/lib/server/core/fields";
import { write } from "@/lib/server/core/write";
import { sendLink } from "../auth/send-link";
import { findUser, hasJoined } from "./find-user";

/** A fresh invitation for a user who has not joined, or a reset link for one who has. Only the admin resets. */
export async function issueUserLink(actor: Actor, input: Input): Promise<string> {
  requireRole(actor, "admin", "manager");
  return write(actor, "Issued a one-time link", input, async (tx) => {
    const user = await findUser(tx, actor, input);
    if (hasJoined(user)) requireRole(actor, "admin");
    requireFreshLogin(actor);
    if (user.disabledAt) throw new AppError("conflict", `${user.name} is disabled. Enable the login first.`);
    return sendLink(tx, hasJoined(user) ? "reset" : "invitation", user.id);
  });
}
