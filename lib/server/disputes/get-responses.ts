import { today, toDayOrNull, type Day } from "@/lib/dates";
import type { Actor } from "../access";
import { db } from "../db";
import type { Input } from "../fields";
import type { Acceptance } from "../generated/client";
import { getBooks } from "../settlements/get-books";
import { listDisputes, type DisputeView } from "./list-disputes";

export interface Responses {
  /** Null until published. */
  reviewEndsOn: Day | null;
  isOpen: boolean;
  acceptances: Acceptance[];
  disputes: DisputeView[];
}

/** What the members in view have said to the settlement that `getBooks` gives for this input. */
export async function getResponses(actor: Actor, input: Input): Promise<Responses> {
  const { settlementId, lines } = await getBooks(actor, input);
  const stored = await db().settlement.findUnique({
    where: { id: settlementId },
    select: {
      reviewEndsOn: true,
      acceptances: { where: { carrierId: { in: lines.map(({ carrierId }) => carrierId) } } },
    },
  });
  const reviewEndsOn = toDayOrNull(stored?.reviewEndsOn ?? null);
  const { disputes } = await listDisputes(actor, input);
  return {
    reviewEndsOn,
    isOpen: reviewEndsOn !== null && today() <= reviewEndsOn,
    acceptances: stored?.acceptances ?? [],
    disputes,
  };
}
