import { db } from "./db";

export interface Limit {
  key: string;
  most: number;
  minutes: number;
}

/** Counts one more, in the database, so that the limit holds across processes. */
export async function countAgainst({ key, most, minutes }: Limit): Promise<{ left: number; seconds: number }> {
  const [{ attempts, seconds }] = await db().$queryRaw<{ attempts: number; seconds: number }[]>`
    INSERT INTO "Throttle" AS t (key, attempts, "resetsAt") VALUES (${key}, 1, now() + make_interval(mins => ${minutes}::int))
    ON CONFLICT (key) DO UPDATE SET
      attempts = CASE WHEN t."resetsAt" < now() THEN 1 ELSE t.attempts + 1 END,
      "resetsAt" = CASE WHEN t."resetsAt" < now() THEN excluded."resetsAt" ELSE t."resetsAt" END
    RETURNING attempts, ceil(extract(epoch FROM "resetsAt" - now()))::int AS seconds`;
  return { left: most - attempts, seconds: Math.max(1, seconds) };
}

export async function takeBack(limits: Limit[]): Promise<void> {
  await db().throttle.updateMany({
    where: { key: { in: limits.map(({ key }) => key) }, attempts: { gt: 0 } },
    data: { attempts: { decrement: 1 } },
  });
}
