import { toDate, today } from "@/lib/base/dates";
import { AppError } from "@/lib/base/errors";
import { notFound, type Actor } from "@/lib/server/core/access";
import type { Tx } from "@/lib/server/core/db";
import { id, parse, type Input } from "@/lib/server/core/fields";
import { findCarrier } from "@/lib/server/core/find-carrier";
import type { Carrier, Period } from "@/lib/server/generated/client";

/** The statement that a manager had on screen, as long as the time to review it has not run out. */
export async function findReviewable(
  tx: Tx,
  actor: Actor,
  input: Input,
): Promise<{ settlementId: string; revision: number; period: Period; carrier: Carrier }> {
  const carrier = await findCarrier(tx, actor, input.carrierId);
  const { settlementId } = parse({ settlementId: id() }, input);
  const settlement = await tx.settlement.findFirst({
    where: { id: settlementId, status: { not: "draft" }, lines: { some: { carrierId: carrier.id } } },
    select: { period: true, revision: true, reviewEndsOn: true },
  });
  if (!settlement) throw notFound("statement");
  if (!settlement.reviewEndsOn || settlement.reviewEndsOn < toDate(today())) {
    throw new AppError(
      "conflict",
      "The time to review this statement has run out. The admin can still make a correction.",
    );
  }
  return { settlementId, revision: settlement.revision, period: settlement.period, carrier };
}
