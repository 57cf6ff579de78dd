import type { Tx } from "@/lib/server/core/db";
import { placeAdjustments } from "@/lib/server/periods/place-adjustments";

/** Turns what a correction changed in each balance into an adjustment. They sum to zero, as both revisions do. */
export async function carryForward(
  tx: Tx,
  { id, periodId, revision }: { id: string; periodId: string; revision: number },
): Promise<void> {
  const earlier = await tx.settlementLine.findMany({ where: { settlement: { periodId, revision: revision - 1 } } });
  const lines = await tx.settlementLine.findMany({ where: { settlementId: id } });
  const changes = lines.map(({ carrierId, balance }) => {
    const before = earlier.find((line) => line.carrierId === carrierId)?.balance ?? 0n;
    return { settlementId: id, carrierId, amount: balance - before };
  });
  await tx.adjustment.createMany({ data: changes.filter(({ amount }) => amount !== 0n) });
  await placeAdjustments(tx);
}
