import { sha256 } from "@/lib/base/digest";
import { AppError } from "@/lib/base/errors";
import { record, SYSTEM } from "@/lib/server/core/audit/record";
import { db } from "@/lib/server/core/db";
import { email, parse, type Input } from "@/lib/server/core/fields";
import { addJobs } from "@/lib/server/core/jobs/queue";
import { isMailOn } from "@/lib/server/core/notifications/mail";
import { countAgainst } from "@/lib/server/core/throttle";
import { transact } from "@/lib/server/core/write";
import { networkOf } from "./network-of";
import { sendLink } from "./send-link";

/** A reset link lasts 24 hours. One with more than this left is so fresh that another would only be a nuisance. */
const FRESH_MS = (24 * 60 - 15) * 60_000;

/** Asks for a reset link. Only a worker looks the email up, so neither the answer nor its time tells if it has a login. */
export async function requestReset(input: Input, address: string): Promise<void> {
  if (!isMailOn())
    throw new AppError("forbidden", "Email is not set up here. Ask your alliance admin for a reset link.");
  const typed = parse({ email: email() }, input).email;
  if ((await countAgainst({ key: `reset ${sha256(networkOf(address))}`, most: 10, minutes: 15 })).left < 0)
    throw new AppError("too_many", "Too many reset links were asked for. Try again in 15 minutes.");
  await addJobs(db(), "email_reset", [typed]);
}

/** A worker's job. */
export function sendReset(typed: string): Promise<void> {
  return transact(async (tx) => {
    const links = { none: { expiresAt: { gt: new Date(Date.now() + FRESH_MS) } } };
    const user = await tx.user.findFirst({
      where: { email: typed, disabledAt: null, passwordHash: { not: null }, links },
    });
    if (!user) return;
    await sendLink(tx, "reset", user.id);
    await record(tx, SYSTEM, "user.link_issued", { carriers: [user], user: user.email, purpose: "reset" });
  });
}
