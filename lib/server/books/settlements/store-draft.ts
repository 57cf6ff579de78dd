import type { Allocation, AllocationResult } from "@/lib/allocation/types";
import { digestOf } from "@/lib/base/digest";
import type { AloneSchedule } from "@/lib/dispatch/route-alone";
import { costsToBytes } from "@/lib/files/cost-bytes";
import { record, SYSTEM } from "@/lib/server/core/audit/record";
import type { Tx } from "@/lib/server/core/db";
import { announce } from "@/lib/server/core/notifications/announce";
import { STORED_ALLOCATION, STORED_COALITIONS } from "@/lib/server/core/stored/allocation";
import { STORED_ALONE_TOURS } from "@/lib/server/core/stored/dispatch";
import { STORED_INPUTS, STORED_RUN_SETTINGS } from "@/lib/server/core/stored/inputs";
import { STORED_PLAN } from "@/lib/server/core/stored/plan";
import { STORED_TOUR_SET } from "@/lib/server/core/stored/tours";
import { Prisma } from "@/lib/server/generated/client";
import { drawUp } from "@/lib/settlement/draw-up";
import type { RunSettings, SettlementInputs } from "@/lib/settlement/inputs";
import { withRoutedAlone } from "@/lib/settlement/record";
import { arithmeticOf } from "@/lib/settlement/rule-versions";
import { storePayments } from "../payments/book-payment";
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

/** What a statement shows of its inputs, beside the money. */
function asShown(inputs: SettlementInputs, allocation: Allocation): string {
  return digestOf([
    arithmeticOf(allocation.ruleVersion).drawUp(inputs, allocation),
    inputs.rule,
    inputs.basis,
    inputs.tariff.priceIndex,
  ]);
}

/**
 * Makes a result the period's draft, in place of any earlier one, and returns its id. Published statements that it
 * would not change stay published, with their acceptances; otherwise they are withdrawn and the members are told.
 */
export async function storeDraft(
  tx: Tx,
  periodId: string,
  { inputs, digest }: Ready,
  settings: RunSettings,
  result: AllocationResult & { aloneTours?: AloneSchedule[] },
): Promise<string> {
  const { priced, plan, tours, aloneTours } = result;
  const allocation = withRoutedAlone(result.allocation, inputs, aloneTours);
  const { totals, lines, payments } = drawUp(inputs, allocation);
  const period = await tx.period.findUniqueOrThrow({ where: { id: periodId } });
  const data = {
    ...totals,
    periodId,
    revision: inputs.revision,
    reason: period.correctionReason,
    rule: inputs.rule,
    ruleVersion: allocation.ruleVersion,
    basis: inputs.basis,
    priceIndex: inputs.tariff.priceIndex,
    stability: allocation.splits[0].stability.status,
    inputs: STORED_INPUTS.write(inputs),
    inputsDigest: digest,
    settings: STORED_RUN_SETTINGS.write(settings),
    allocation: STORED_ALLOCATION.write(allocation),
    plan: plan ? STORED_PLAN.write(plan) : Prisma.DbNull,
    tours: tours ? STORED_TOUR_SET.write(tours) : Prisma.DbNull,
    aloneTours: aloneTours ? STORED_ALONE_TOURS.write({ members: aloneTours }) : Prisma.DbNull,
    allCosts: priced.kind === "all" ? costsToBytes(priced.table.costs) : null,
    someCosts: priced.kind === "some" ? STORED_COALITIONS.write({ coalitions: priced.coalitions }) : Prisma.DbNull,
    computedAt: new Date(),
  };
  await record(tx, SYSTEM, "settlement.computed", { period, revision: inputs.revision, inputs: digest });

  const published = await tx.settlement.findFirst({
    where: { periodId, status: "published" },
    select: { id: true, inputs: true, allocation: true },
  });
  if (published) {
    const { id } = published;
    if (
      asShown(STORED_INPUTS.read(published.inputs), STORED_ALLOCATION.read(published.allocation)) ===
      asShown(inputs, allocation)
    ) {
      await tx.settlement.updateMany({ where: { id }, data });
      return id;
    }
    await announce(tx, { carrier: { lines: { some: { settlementId: id } } } }, period, {
      key: `withdrawn ${id}`,
      title: (when) => `Your statement for ${when} was withdrawn, and a new one will follow`,
      path: "/periods",
    });
  }

  await discardDraft(tx, periodId);
  const ids = Object.fromEntries((await tx.carrier.findMany()).map(({ code, id }) => [code, id]));
  const { id: settlementId } = await tx.settlement.create({ data, select: { id: true } });
  await tx.settlementLine.createMany({
    data: lines.map(({ code, ...line }) => ({ ...line, settlementId, carrierId: ids[code] })),
  });
  await storePayments(tx, settlementId, payments, ids);
  return settlementId;
}
