import { AppError } from "@/lib/errors";
import { record } from "../audit/record";
import { transact } from "../write";
import { issueLink } from "./links";

/** Enables an admin and returns the token of a reset link. For the command line alone. */
export function rescueAdmin(email: string): Promise<string> {
  return transact(async (tx) => {
    const user = await tx.user.findUnique({ where: { email: email.trim().toLowerCase(), role: "admin" } });
    if (!user) throw new AppError("not_found", `No admin has the email ${email}.`);
    await tx.user.update({ where: { id: user.id }, data: { disabledAt: null } });
    await record(tx, "Command line", "Issued a one-time link", { userId: user.id });
    return issueLink(tx, "reset", user.id);
  });
}
