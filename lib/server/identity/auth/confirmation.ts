import { randomInt } from "node:crypto";
import { sha256 } from "@/lib/base/digest";
import { AppError } from "@/lib/base/errors";
import type { Actor } from "@/lib/server/core/access";
import { db } from "@/lib/server/core/db";
import { addJobs } from "@/lib/server/core/jobs/queue";
import { log } from "@/lib/server/core/log";
import { isMailOn, sendMail } from "@/lib/server/core/notifications/mail";
import { countAgainst } from "@/lib/server/core/throttle";
import type { User } from "@/lib/server/generated/client";
import { guessCode } from "./guesses";
import { alive } from "./sessions";

const MAILED_MINUTES = 10;
const MAILED_DIGITS = 8;

/** How a user makes its login fresh again. With `reset`, only a reset link from the admin helps. */
export type Confirmation = "password" | "provider" | "app" | "mail" | "reset";

/**
 * A provider that has ever said when this user logged in can ask it to again, and nothing less will do. Google does
 * neither, so a code stands in. One by email gives the mailbox no more than a reset link gives it over a password.
 */
export function confirmationOf(
  user: Pick<User, "passwordHash" | "ssoTellsTime"> & { twoStep: object | null },
): Confirmation {
  if (user.passwordHash !== null) return "password";
  if (user.ssoTellsTime) return "provider";
  if (user.twoStep) return "app";
  return isMailOn() ? "mail" : "reset";
}

const hashOf = (sessionId: string, code: string): string => sha256(`${sessionId} ${code.replace(/\s/g, "")}`);

export async function requestMailedCode({ userId, sessionId }: Actor): Promise<void> {
  const user = await db().user.findUniqueOrThrow({ where: { id: userId }, include: { twoStep: true } });
  if (!sessionId || confirmationOf(user) !== "mail")
    throw new AppError("forbidden", "Your login is not confirmed by email. Reload the page.");
  if ((await countAgainst({ key: `mailed code ${userId}`, most: 5, minutes: 15 })).left < 0)
    throw new AppError("too_many", "Too many codes were asked for. Try again in 15 minutes.");
  await addJobs(db(), "email_code", [sessionId]);
}

/** A worker's job. The code is made here, so that it never waits in the queue, and it voids any earlier one. */
export async function emailCode(sessionId: string, hangUp?: AbortSignal): Promise<void> {
  const where = { id: sessionId, ...alive() };
  const session = await db().session.findFirst({ where, include: { user: true } });
  if (!session) return;
  const code = String(randomInt(10 ** MAILED_DIGITS)).padStart(MAILED_DIGITS, "0");
  const data = { mailedHash: hashOf(sessionId, code), mailedAt: new Date() };
  await db().session.updateMany({ where, data });
  const lead =
    `Your code is ${code}. It works for ${MAILED_MINUTES} minutes, in the browser that asked for it ` +
    `(${session.device}). Give it to no one. If you did not ask for it, ask your alliance admin to log you out.`;
  const subject = "Your code to confirm it is you";
  await sendMail(
    { id: sha256(`mail ${data.mailedHash}`), to: session.user.email, subject, lead, path: "/account" },
    hangUp,
  );
}

/** The session is replaced on success, so a code works once. */
export async function requireMailedCode(userId: string, sessionId: string, code: string): Promise<void> {
  const mailedAt = { gt: new Date(Date.now() - MAILED_MINUTES * 60_000) };
  const where = { id: sessionId, mailedHash: hashOf(sessionId, code), mailedAt };
  if (await guessCode(userId, async () => (await db().session.count({ where })) > 0)) return;
  log.warn({ userId }, "wrong code");
  throw new AppError("unauthenticated", "The code is wrong or has expired. Use the one in the latest email.");
}
