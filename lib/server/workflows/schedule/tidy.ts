import { db } from "@/lib/server/core/db";
import { deleteRuns } from "@/lib/server/core/jobs/active-run";

const WEEK_MS = 7 * 86_400_000;

/** Removes rows that have outlived their use. */
export async function tidy(): Promise<void> {
  const past = { lt: new Date() };
  await db().session.deleteMany({ where: { expiresAt: past } });
  await db().accessLink.deleteMany({ where: { expiresAt: past } });
  await db().throttle.deleteMany({ where: { resetsAt: past } });
  await db().receipt.deleteMany({ where: { createdAt: { lt: new Date(Date.now() - WEEK_MS) } } });
  const abandoned = { appliedAt: null, createdAt: { lt: new Date(Date.now() - WEEK_MS) } };
  await deleteRuns(db(), { import: abandoned });
  await db().import.deleteMany({ where: abandoned });
  await db().workUnit.deleteMany({ where: { run: { status: { not: "running" } } } });
}
