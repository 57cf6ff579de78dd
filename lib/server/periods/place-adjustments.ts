import type { Tx } from "@/lib/server/core/db";

/** Gives each waiting adjustment to the first open period after the one it corrects. */
export async function placeAdjustments(tx: Tx): Promise<void> {
  await tx.$executeRaw`
    UPDATE "Adjustment" a SET "periodId" = (
      SELECT later.id FROM "Settlement" s JOIN "Period" corrected ON corrected.id = s."periodId"
      JOIN "Period" later ON later."startsOn" > corrected."startsOn" AND later.status = 'open'
      WHERE s.id = a."settlementId" ORDER BY later."startsOn" LIMIT 1
    ) WHERE a."periodId" IS NULL`;
}
