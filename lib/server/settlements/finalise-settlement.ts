import { AppError } from "@/lib/errors";
import { listOf } from "@/lib/format";
import { requireRole, type Actor } from "../access";
import { flag, invalidField, parse, type Input } from "../fields";
import { write } from "../write";
import { findCurrentDraft } from "./find-current-draft";

/** Closes the period for good. If anyone pays more than it would alone, the admin must say `acceptLoss`. */
export async function finaliseSettlement(actor: Actor, input: Input): Promise<void> {
  requireRole(actor, "admin");
  const { acceptLoss } = parse({ acceptLoss: flag() }, input);
  await write(actor, async (tx) => {
    const { id, periodId, status } = await findCurrentDraft(tx, input);
    if (status !== "published")
      throw new AppError("conflict", "Publish the draft first, so that the members can check it.");
    const losers = await tx.carrier.findMany({ where: { lines: { some: { settlementId: id, share: { lt: 0 } } } } });
    if (losers.length > 0 && !acceptLoss) {
      const names = listOf(losers.map(({ name }) => name).sort());
      throw invalidField("acceptLoss", `${names} would pay more than alone. Tick the box to finalise all the same.`);
    }
    await tx.settlement.updateMany({
      where: { id },
      data: { status: "final", finalisedAt: new Date(), finalisedBy: actor.name },
    });
    await tx.period.update({ where: { id: periodId }, data: { status: "final" } });
  });
}
