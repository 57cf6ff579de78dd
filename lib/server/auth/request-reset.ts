import { sha256 } from "@/lib/digest";
import { AppError } from "@/lib/errors";
import { record, SYSTEM } from "../audit/record";
import { db } from "../db";
import { email, parse, type Input } from "../fields";
import { isMailOn } from "../notices/mail";
import { sendLink } from "../notices/send-link";
import { addJobs } from "../runs/queue";
import { countAgainst } from "../throttle";
import { transact } from "../write";
import { networkOf } from "./network-of";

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
    await record(tx, SYSTEM, "Issued a one-time link", { userId: user.id });
  });
}
