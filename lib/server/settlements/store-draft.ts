import type { AllocationResult } from "@/lib/allocation/types";
import { costsToBytes } from "@/lib/files/cost-bytes";
import { settle, type RunSettings } from "@/lib/settlement/inputs";
import { sum } from "@/lib/settlement/money";
import { clearBalances } from "@/lib/settlement/payments";
import type { Tx } from "../db";
import type { Prisma } from "../generated/client";
import type { Ready } from "./gather-inputs";

const asJson = (value: object): Prisma.InputJsonValue => value as Prisma.InputJsonValue;

/** Makes a result the period's draft. An earlier draft goes, and if it was published the period reopens. */
export async function storeDraft(
  tx: Tx,
  periodId: string,
  { inputs, digest }: Ready,
  settings: RunSettings,
  { allocation, priced }: AllocationResult,
): Promise<void> {
  await tx.payment.deleteMany({ where: { settlement: { periodId } } });
  await tx.settlementLine.deleteMany({ where: { settlement: { periodId } } });
  await tx.settlement.deleteMany({ where: { periodId } });
  await tx.period.update({ where: { id: periodId }, data: { status: "open" } });

  const lines = settle(inputs, allocation);
  const ids = Object.fromEntries((await tx.carrier.findMany()).map(({ code, id }) => [code, id]));
  const { id: settlementId } = await tx.settlement.create({
    select: { id: true },
    data: {
      periodId,
      rule: inputs.rule,
      ruleVersion: allocation.ruleVersion,
      basis: inputs.basis,
      priceIndex: inputs.tariff.priceIndex,
      stability: allocation.splits[0].stability.status,
      standAloneCost: sum(lines.map((line) => line.standAloneCost)),
      costBorne: sum(lines.map((line) => line.costBorne)),
      plannedSavings: BigInt(allocation.totalSavings),
      realisedSavings: sum(lines.map((line) => line.share)),
      inputs: asJson(inputs),
      inputsDigest: digest,
      settings: asJson(settings),
      allocation: asJson(allocation),
      ...(priced.kind === "all"
        ? { allCosts: costsToBytes(priced.table.costs) }
        : { someCosts: asJson(priced.coalitions) }),
    },
  });
  await tx.settlementLine.createMany({
    data: lines.map(({ code, ...line }, index) => {
      const { revenue } = inputs.members[index];
      return { ...line, settlementId, carrierId: ids[code], revenue: revenue === null ? null : BigInt(revenue) };
    }),
  });
  await tx.payment.createMany({
    data: clearBalances(lines).map(({ payer, payee, amount }) => ({
      settlementId,
      payerId: ids[payer],
      payeeId: ids[payee],
      amount,
    })),
  });
}
