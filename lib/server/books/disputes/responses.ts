import { today, toDayOrNull, type Day } from "@/lib/base/dates";
import type { Tx } from "@/lib/server/core/db";
import type { Acceptance } from "@/lib/server/generated/client";
import type { Books } from "@/lib/settlement/books";
import { findDisputes, type DisputeView } from "./list-disputes";

export interface Responses {
  /** Null until published. */
  reviewEndsOn: Day | null;
  isOpen: boolean;
  acceptances: Acceptance[];
  disputes: DisputeView[];
}

/** What the members in these books have said to them, with the period's disputes: those of `carrierId`, or all. */
export async function responsesTo(
  tx: Tx,
  { settlementId, period, lines }: Books,
  carrierId: string | undefined,
): Promise<Responses> {
  const inView = { carrierId: { in: lines.map(({ carrierId }) => carrierId) } };
  const stored = await tx.settlement.findUniqueOrThrow({
    where: { id: settlementId },
    select: { reviewEndsOn: true, acceptances: { where: inView } },
  });
  const reviewEndsOn = toDayOrNull(stored.reviewEndsOn);
  return {
    reviewEndsOn,
    isOpen: reviewEndsOn !== null && today() <= reviewEndsOn,
    acceptances: stored.acceptances,
    disputes: await findDisputes(tx, { periodId: period.id, carrierId }),
  };
}
