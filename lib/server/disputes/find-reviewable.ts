import { toDate, today } from "@/lib/dates";
import { AppError } from "@/lib/errors";
import { notFound, type Actor } from "../access";
import { findCarrier } from "../carriers/find-carrier";
import type { Tx } from "../db";
import { id, parse, type Input } from "../fields";
import type { Carrier, Period } from "../generated/client";

/** The statement that a manager had on screen, as long as the time to review it has not run out. */
export async function findReviewable(
  tx: Tx,
  actor: Actor,
  input: Input,
): Promise<{ settlementId: string; period: Period; carrier: Carrier }> {
  const carrier = await findCarrier(tx, actor, input.carrierId);
  const { settlementId } = parse({ settlementId: id() }, input);
  const settlement = await tx.settlement.findFirst({
    where: { id: settlementId, status: { not: "draft" }, lines: { some: { carrierId: carrier.id } } },
    select: { period: true, reviewEndsOn: true },
  });
  if (!settlement) throw notFound("statement");
  if (!settlement.reviewEndsOn || settlement.reviewEndsOn < toDate(today())) {
    throw new AppError(
      "conflict",
      "The time to review this statement has run out. The admin can still make a correction.",
    );
  }
  return { settlementId, period: settlement.period, carrier };
}
