import { AppError } from "@/lib/base/errors";
import { requireRole, type Actor } from "@/lib/server/core/access";
import { flag, invalidField, optional, parse, text, type Input } from "@/lib/server/core/fields";
import { write } from "@/lib/server/core/write";
import type { Prisma } from "@/lib/server/generated/client";
import type { Transfer } from "@/lib/settlement/payments";
import { listOf } from "@/lib/text/format";
import { openPayments } from "../payments/final-payments";
import { setOffOpen } from "../payments/set-off";
import { announceStatements } from "./announce-statements";
import { findCurrentDraft } from "./find-current-draft";
import { makeFinal } from "./make-final";

/**
 * Closes a settlement for good. If anyone pays more than it would alone, the admin must say `acceptLoss`,
 * and over an open dispute it must give an `overrideReason`. With `settleNow`, a correction is paid by itself, and set
 * off against what is still open.
 */
export async function finaliseSettlement(actor: Actor, input: Input): Promise<void> {
  requireRole(actor, "admin");
  const { acceptLoss, settleNow, overrideReason } = parse(
    { acceptLoss: flag(), settleNow: flag(), overrideReason: optional(text("The reason", 1000)) },
    input,
  );
  await write(actor, "settlement.finalised", input, async (tx, log) => {
    const draft = await findCurrentDraft(tx, input);
    if (draft.status !== "published")
      throw new AppError("conflict", "Publish the draft first, so that the members can check it.");
    const namesOf = async (where: Prisma.CarrierWhereInput): Promise<string> =>
      listOf((await tx.carrier.findMany({ where })).map(({ name }) => name).sort());

    const losers = await namesOf({ lines: { some: { settlementId: draft.id, share: { lt: 0 } } } });
    if (losers && !acceptLoss)
      throw invalidField("acceptLoss", `${losers} would pay more than alone. Tick the box to finalise all the same.`);
    const disputing = await namesOf({ disputes: { some: { periodId: draft.periodId, closedAt: null } } });
    if (disputing && !overrideReason) {
      throw invalidField(
        "overrideReason",
        `A dispute with ${disputing} is still open. Close it, or give a reason to finalise over it.`,
      );
    }
    const logged = await makeFinal(
      tx,
      draft,
      { by: actor.name, at: new Date(), settleNow, overrideReason: disputing ? overrideReason : null },
      log,
    );
    if (settleNow && draft.revision > 1) {
      const open = await openPayments(tx, undefined);
      const pairOf = ({ payer, payee }: Transfer): string => [payer, payee].sort().join(" ");
      const pairs = new Set(open.filter(({ settlementId }) => settlementId === draft.id).map(pairOf));
      await setOffOpen(
        tx,
        actor,
        open.filter((payment) => pairs.has(pairOf(payment))),
      );
    }
    await announceStatements(
      tx,
      draft,
      "final",
      (when) => `Your ${draft.revision > 1 ? "corrected " : ""}statement for ${when} is final`,
    );
    return logged;
  });
}
