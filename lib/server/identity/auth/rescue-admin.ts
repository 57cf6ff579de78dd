import { AppError } from "@/lib/base/errors";
import { COMMAND_LINE, record } from "@/lib/server/core/audit/record";
import { transact } from "@/lib/server/core/write";
import { issueLink } from "./links";
import { clearTwoStep } from "./two-step/reset-two-step";

/** Enables an admin, closes all its ways in, and returns the token of a reset link. For the command line alone. */
export function rescueAdmin(email: string): Promise<string> {
  return transact(async (tx) => {
    const user = await tx.user.findUnique({ where: { email: email.trim().toLowerCase(), role: "admin" } });
    if (!user) throw new AppError("not_found", `No admin has the email ${email}.`);
    await tx.user.update({
      where: { id: user.id },
      data: { disabledAt: null, passwordHash: null, ssoSubject: null, tokens: { deleteMany: {} } },
    });
    await clearTwoStep(tx, user.id);
    await record(tx, COMMAND_LINE, "user.admin_rescued", { carriers: [], user: user.email });
    return issueLink(tx, "reset", user.id);
  });
}
