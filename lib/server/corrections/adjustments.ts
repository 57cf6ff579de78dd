import type { Tx } from "../db";

/** Gives each waiting adjustment to the first open period after the one it corrects. */
export async function placeAdjustments(tx: Tx): Promise<void> {
  await tx.$executeRaw`
    UPDATE "Adjustment" a SET "periodId" = (
      SELECT later.id FROM "Settlement" s JOIN "Period" corrected ON corrected.id = s."periodId"
      JOIN "Period" later ON later."startsOn" > corrected."startsOn" AND later.status = 'open'
      WHERE s.id = a."settlementId" ORDER BY later."startsOn" LIMIT 1
    ) WHERE a."periodId" IS NULL`;
}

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
