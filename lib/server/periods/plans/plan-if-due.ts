import type { Tx } from "@/lib/server/core/db";
import { queueUnlessTried } from "@/lib/server/core/jobs/active-run";
import type { Period } from "@/lib/server/generated/client";
import { contractGame } from "./contract-game";

export async function planIfDue(tx: Tx, period: Period): Promise<void> {
  const where = { periodId: period.id };
  const contracted = await contractGame(tx, period);
  if (!contracted) return void (await tx.plan.deleteMany({ where }));
  const stored = await tx.plan.findUnique({ where, select: { digest: true } });
  if (stored?.digest !== contracted.digest) await queueUnlessTried(tx, { kind: "plan", ...where }, contracted.digest);
}
