import type { Tx } from "../db";
import type { Run, RunStatus } from "../generated/client";

export const ACTIVE: RunStatus[] = ["queued", "running"];

export function findActiveRun(tx: Tx, periodId: string): Promise<Run | null> {
  return tx.run.findFirst({ where: { periodId, status: { in: ACTIVE } } });
}
