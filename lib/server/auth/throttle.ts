import { sha256 } from "@/lib/digest";
import { AppError } from "@/lib/errors";
import { db } from "../db";

/** Wrong passwords allowed in 15 minutes. The tightest limit is per address, so a rival cannot cheaply lock you out. */
const LIMITS = { pair: 5, account: 30, address: 100 };

async function countAttempt(key: string, limit: number): Promise<void> {
  const [{ attempts }] = await db().$queryRaw<{ attempts: number }[]>`
    INSERT INTO "LoginThrottle" AS t (key, attempts, "resetsAt") VALUES (${key}, 1, now() + interval '15 minutes')
    ON CONFLICT (key) DO UPDATE SET
      attempts = CASE WHEN t."resetsAt" < now() THEN 1 ELSE t.attempts + 1 END,
      "resetsAt" = CASE WHEN t."resetsAt" < now() THEN excluded."resetsAt" ELSE t."resetsAt" END
    RETURNING attempts`;
  if (attempts > limit) throw new AppError("conflict", "Too many wrong passwords. Try again in 15 minutes.");
}

/** Counts the attempt before `check` runs, so that parallel guesses count too, and takes it back if it is right. */
export async function throttled(email: string, address: string, check: () => Promise<boolean>): Promise<boolean> {
  const keys = {
    pair: `${sha256(email)} ${sha256(address)}`,
    account: sha256(email),
    address: `address ${sha256(address)}`,
  };
  for (const scope of ["pair", "address", "account"] as const) await countAttempt(keys[scope], LIMITS[scope]);
  if (!(await check())) return false;
  await db().loginThrottle.deleteMany({ where: { key: keys.pair } });
  await db().loginThrottle.updateMany({
    where: { key: { in: [keys.account, keys.address] } },
    data: { attempts: { decrement: 1 } },
  });
  return true;
}

/** After a reset, the new password must work at once. */
export async function forgetAttempts(email: string): Promise<void> {
  await db().loginThrottle.deleteMany({ where: { key: { startsWith: sha256(email) } } });
}
