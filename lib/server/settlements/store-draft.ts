import type { AllocationResult } from "@/lib/allocation/types";
import { costsToBytes } from "@/lib/files/cost-bytes";
import { drawUp } from "@/lib/settlement/draw-up";
import type { RunSettings } from "@/lib/settlement/inputs";
import { record, SYSTEM } from "../audit/record";
import { asJson, type Tx } from "../db";
import type { Ready } from "./gather-inputs";

/** Removes what is not final. If it was a period's first settlement and published, the period reopens. */
export async function discardDraft(tx: Tx, periodId: string): Promise<void> {
  const settlement = { periodId, status: { not: "final" as const } };
  await tx.acceptance.deleteMany({ where: { settlement } });
  await tx.payment.deleteMany({ where: { settlement } });
  await tx.settlementLine.deleteMany({ where: { settlement } });
  await tx.settlement.deleteMany({ where: settlement });
  await tx.period.updateMany({ where: { id: periodId, status: "review" }, data: { status: "open" } });
}

/** Makes a result the period's draft, in place of any earlier one, and returns its id. */
export async function storeDraft(
  tx: Tx,
  periodId: string,
  { inputs, digest }: Ready,
  settings: RunSettings,
  result: AllocationResult,
): Promise<string> {
  await discardDraft(tx, periodId);
  const { allocation, priced, plan } = result;
  const { totals, lines, payments } = drawUp(inputs, allocation);
  const ids = Object.fromEntries((await tx.carrier.findMany()).map(({ code, id }) => [code, id]));
  const { id: settlementId } = await tx.settlement.create({
    select: { id: true },
    data: {
      ...totals,
      periodId,
      revision: inputs.revision,
      reason: (await tx.period.findUniqueOrThrow({ where: { id: periodId } })).correctionReason,
      rule: inputs.rule,
      ruleVersion: allocation.ruleVersion,
      basis: inputs.basis,
      priceIndex: inputs.tariff.priceIndex,
      stability: allocation.splits[0].stability.status,
      inputs: asJson(inputs),
      inputsDigest: digest,
      settings: asJson(settings),
      allocation: asJson(allocation),
      plan: plan && asJson(plan),
      ...(priced.kind === "all"
        ? { allCosts: costsToBytes(priced.table.costs) }
        : { someCosts: asJson(priced.coalitions) }),
    },
  });
  await tx.settlementLine.createMany({
    data: lines.map(({ code, ...line }) => ({ ...line, settlementId, carrierId: ids[code] })),
  });
  await tx.payment.createMany({
    data: payments.map(({ payer, payee, amount }) => ({
      settlementId,
      payerId: ids[payer] ?? null,
      payeeId: ids[payee] ?? null,
      amount,
    })),
  });
  await record(tx, SYSTEM, "Computed a draft", { periodId, revision: inputs.revision, inputs: digest });
  return settlementId;
}
