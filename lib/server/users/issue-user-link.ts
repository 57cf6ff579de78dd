import { AppError } from "@/lib/errors";
import { requireRole, type Actor } from "../access";

import type { Input } from "../fields";
import { sendLink } from "../notices/send-link";
import { write } from "../write";
import { findUser } from "./find-user";

/** A fresh invitation for a user without a password, or a reset link for one with. Only the admin resets. */
export async function issueUserLink(actor: Actor, input: Input): Promise<string> {
  requireRole(actor, "admin", "manager");
  return write(actor, "Issued a one-time link", input, async (tx) => {
    const user = await findUser(tx, actor, input);
    if (user.passwordHash) requireRole(actor, "admin");
    if (user.disabledAt) throw new AppError("conflict", `${user.name} is disabled. Enable the login first.`);
    return sendLink(tx, user.passwordHash ? "reset" : "invitation", user.id);
  });
}
