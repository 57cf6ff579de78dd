import { AppError } from "@/lib/errors";
import { record, SYSTEM } from "../audit/record";
import { email, parse, type Input } from "../fields";
import { isMailOn } from "../notices/mail";
import { sendLink } from "../notices/send-link";
import { transact } from "../write";

/** A reset link lasts 24 hours. One with more than this left is so fresh that another would only be a nuisance. */
const FRESH_MS = (24 * 60 - 15) * 60_000;

/** Emails a reset link. The answer is the same whether or not the address has a login. */
export async function requestReset(input: Input): Promise<void> {
  if (!isMailOn())
    throw new AppError("forbidden", "Email is not set up here. Ask your alliance admin for a reset link.");
  const where = { ...parse({ email: email() }, input), disabledAt: null, passwordHash: { not: null } };
  await transact(async (tx) => {
    const user = await tx.user.findFirst({
      where: { ...where, links: { none: { expiresAt: { gt: new Date(Date.now() + FRESH_MS) } } } },
    });
    if (!user) return;
    await sendLink(tx, "reset", user.id);
    await record(tx, SYSTEM, "Issued a one-time link", { userId: user.id });
  });
}
