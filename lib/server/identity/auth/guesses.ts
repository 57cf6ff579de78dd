import { sha256 } from "@/lib/base/digest";
import { AppError } from "@/lib/base/errors";
import { db, type Tx } from "@/lib/server/core/db";
import { log } from "@/lib/server/core/log";
import { countAgainst, takeBack, type Limit } from "@/lib/server/core/throttle";
import { count } from "@/lib/text/format";
import { networkOf } from "./network-of";

const DAY = 24 * 60;

const limit = (key: string, most: number, minutes = 15): Limit => ({ key, most, minutes });

/** Counts the attempt before `check` runs, so that parallel guesses count too, and takes it back if it is right. */
async function guess(what: string, limits: Limit[], check: () => Promise<boolean>): Promise<boolean> {
  for (const one of limits) {
    const { left, seconds } = await countAgainst(one);
    if (left >= 0) continue;
    log.warn({ what }, "throttled");
    const wait = seconds > 3600 ? count(Math.ceil(seconds / 3600), "hour") : count(Math.ceil(seconds / 60), "minute");
    throw new AppError("too_many", `Too many ${what}. Try again in ${wait}.`);
  }
  const isRight = await check();
  if (isRight) await takeBack(limits);
  return isRight;
}

/** The tightest limit is for one account from one address, so that a rival cannot cheaply lock you out. */
export function guessAtLogin(email: string, address: string, check: () => Promise<boolean>): Promise<boolean> {
  const [account, from] = [sha256(email), sha256(networkOf(address))];
  const limits = [limit(`${account} ${from}`, 5), limit(`address ${from}`, 100), limit(account, 30)];
  return guess("wrong passwords", limits, check);
}

/** A password that a logged-in user is asked for again. */
export function guessInSession(email: string, check: () => Promise<boolean>): Promise<boolean> {
  return guess("wrong passwords", [limit(`${sha256(email)} session`, 5)], check);
}

/** Only someone past the first step can use these up, and a password reset does not renew them. */
export function guessCode(userId: string, check: () => Promise<boolean>): Promise<boolean> {
  return guess("wrong codes", [limit(`code ${userId}`, 5), limit(`code ${userId} day`, 20, DAY)], check);
}

/** Addresses that a carrier's managers tried to invite, and that have a login elsewhere. */
export function guessAddress(carrierId: string, isFree: () => Promise<boolean>): Promise<boolean> {
  return guess("refused invitations", [limit(`invite ${carrierId}`, 3, DAY)], isFree);
}

/** After a reset, the new password must work at once. */
export async function forgetPasswordGuesses(email: string): Promise<void> {
  await db().throttle.deleteMany({ where: { key: { startsWith: sha256(email) } } });
}

export async function forgetCodeGuesses(tx: Tx, userId: string): Promise<void> {
  await tx.throttle.deleteMany({ where: { key: { startsWith: `code ${userId}` } } });
}
