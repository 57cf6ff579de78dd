import { db } from "./db";

const WEEK_MS = 7 * 86_400_000;

/** Removes rows that have outlived their use. */
export async function tidy(): Promise<void> {
  const past = { lt: new Date() };
  await db().session.deleteMany({ where: { expiresAt: past } });
  await db().accessLink.deleteMany({ where: { expiresAt: past } });
  await db().loginThrottle.deleteMany({ where: { resetsAt: past } });
  await db().receipt.deleteMany({ where: { createdAt: { lt: new Date(Date.now() - WEEK_MS) } } });
  await db().workUnit.deleteMany({ where: { run: { status: { not: "running" } } } });
}
