import { randomUUID } from "node:crypto";
import { AppError } from "@/lib/base/errors";
import { type Actor, requireRole, notFound } from "@/lib/server/core/access";
import { getAlliance } from "@/lib/server/core/alliance/get-alliance";
import { type Input, parse, money, text, optional, number, invalidField, flag, id } from "@/lib/server/core/fields";
import { announce, ADMINS } from "@/lib/server/core/notifications/announce";
import { write } from "@/lib/server/core/write";
import { recordPath } from "@/lib/web/paths";
import { findReport } from "../reports/find-report";
import { settlesOnRecord, requireRecordOpen } from "./record-lock";

/** Asks to be credited with a cost that the record does not show. `tour` is the number of the tour that it arose on. */
export async function makeClaim(actor: Actor, input: Input): Promise<string> {
  requireRole(actor, "admin", "manager");
  return write(actor, "claim.made", input, async (tx, log) => {
    const { period, carrier } = await findReport(tx, actor, input);
    const {
      amount,
      reason,
      tour: tourNumber,
    } = parse(
      {
        amount: money("The amount", (await getAlliance(tx)).currencyDigits),
        reason: text("The reason", 1000),
        tour: optional(number("The tour's number", { digits: 0, min: 1, max: 2 ** 30 })),
      },
      input,
    );
    if (amount === 0n) throw invalidField("amount", "The amount must be above 0.");
    if (!(await settlesOnRecord(tx, period)))
      throw new AppError("conflict", "This period is not settled on the record, so the cost belongs in its report.");
    await requireRecordOpen(tx, actor, period.id);
    const key = { periodId: period.id, carrierId: carrier.id };
    const tour = tourNumber === null ? null : await tx.tour.findFirst({ where: { ...key, number: tourNumber } });
    if (tourNumber !== null && !tour)
      throw invalidField("tour", `${carrier.name} has no tour ${tourNumber} in this period.`);
    const { id } = await tx.costClaim.create({ data: { ...key, tourId: tour?.id, amount, reason } });
    await announce(tx, ADMINS, period, {
      key: `claim ${id}`,
      title: (when) => `${carrier.name} has a claim for ${when}`,
      path: recordPath(period.id),
    });
    return log({ period, carriers: [carrier.code], amount, reason }, id);
  });
}

/** A decision can be changed until the period is final. */
export async function decideClaim(actor: Actor, input: Input): Promise<void> {
  requireRole(actor, "admin");
  const { claimId, approve, answer } = parse(
    { claimId: id(), approve: flag(), answer: optional(text("The answer", 1000)) },
    input,
  );
  if (!approve && !answer) throw invalidField("answer", "Tell the member why its claim is rejected.");
  await write(actor, "claim.decided", input, async (tx, log) => {
    const claim = await tx.costClaim.findUnique({ where: { id: claimId } });
    if (!claim) throw notFound("claim");
    const period = await requireRecordOpen(tx, actor, claim.periodId);
    const status = approve ? "approved" : "rejected";
    await tx.costClaim.update({ where: { id: claimId }, data: { status, answer } });
    await announce(tx, { carrierId: claim.carrierId }, period, {
      key: `claim ${randomUUID()}`,
      title: (when) => `Your claim for ${when} was ${status}`,
      path: recordPath(period.id),
    });
    return log({ period, carriers: [claim], amount: claim.amount, reason: claim.reason, isApproved: approve, answer });
  });
}
