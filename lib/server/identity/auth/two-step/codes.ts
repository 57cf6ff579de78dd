import { Secret, TOTP } from "otpauth";
import { sha256 } from "@/lib/base/digest";
import { AppError } from "@/lib/base/errors";
import { db } from "@/lib/server/core/db";
import { log } from "@/lib/server/core/log";
import { count } from "@/lib/text/format";
import { guessCode } from "../guesses";
import { tellUser } from "../tell-user";

const RECOVERY_CODES = 10;
/** 120 bits, which is too many to search, so a plain hash keeps them safe. */
const RECOVERY_BYTES = 15;

const plain = (code: string): string => code.replace(/[\s-]/g, "").toUpperCase();

/** The 30-second step that an app's code belongs to, or null. The steps beside the present one allow for its clock. */
export function stepOf(secret: string, code: string): number | null {
  if (!/^\d{6}$/.test(plain(code))) return null;
  const timestamp = Date.now();
  const delta = new TOTP({ secret }).validate({ token: plain(code), window: 1, timestamp });
  return delta === null ? null : TOTP.counter({ timestamp }) + delta;
}

export function newRecoveryCodes(): { codes: string[]; recoveryHashes: string[] } {
  const codes = Array.from({ length: RECOVERY_CODES }, () =>
    new Secret({ size: RECOVERY_BYTES }).base32.replace(/.{4}(?!$)/g, "$&-"),
  );
  return { codes, recoveryHashes: codes.map((code) => sha256(plain(code))) };
}

/** Each kind of code is spent by one statement, so that two logins cannot share it. */
async function spend(userId: string, code: string): Promise<boolean> {
  const twoStep = await db().twoStep.findUnique({ where: { userId } });
  const usedStep = twoStep && stepOf(twoStep.secret, code);
  if (usedStep !== null)
    return (
      (await db().twoStep.updateMany({ where: { userId, usedStep: { lt: usedStep } }, data: { usedStep } })).count > 0
    );

  // A recovery code has no 0 or 1, so these are a misread O or I.
  const hash = sha256(plain(code).replaceAll("0", "O").replaceAll("1", "I"));
  const spent = await db().$queryRaw<{ left: number }[]>`
    UPDATE "TwoStep" SET "recoveryHashes" = array_remove("recoveryHashes", ${hash})
    WHERE "userId" = ${userId} AND ${hash} = ANY("recoveryHashes") RETURNING cardinality("recoveryHashes") AS left`;
  for (const { left } of spent)
    await tellUser(db(), userId, `A recovery code was used to log in as you. You have ${count(left, "code")} left`);
  return spent.length > 0;
}

/** Takes a code from the user's app, or a recovery code. Neither works twice. */
export async function requireCode(userId: string, code: string): Promise<void> {
  if (await guessCode(userId, () => spend(userId, code))) return;
  log.warn({ userId }, "wrong code");
  throw new AppError("unauthenticated", "The code is wrong, or was already used. Wait for the next one in your app.");
}
