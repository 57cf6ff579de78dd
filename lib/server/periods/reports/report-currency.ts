import { type Money, MAX_MONEY } from "@/lib/base/money";
import type { Tx } from "@/lib/server/core/db";
import { invalidField } from "@/lib/server/core/fields";
import { STORED_STATED } from "@/lib/server/core/stored/bookkeeping";
import { type Report, type Carrier, Prisma } from "@/lib/server/generated/client";
import { type CostCategory, totalCost, byCategory } from "@/lib/settlement/cost-report";
import { statedAmounts, type StatedCosts, converted, type Exchange } from "@/lib/settlement/exchange";
import type { ReportSlot } from "./find-report";

type Costs = Record<CostCategory, Money>;

/** A report with its costs as its member stated them. */
export function asStated<Row extends Costs & Pick<Report, "stated">>(report: Row): Row {
  return report.stated === null ? report : { ...report, ...statedAmounts(STORED_STATED.read(report.stated)) };
}

/** Null for the alliance's own. A report that holds costs keeps its currency, whatever its member changes to. */
export function reportCurrency(carrier: Pick<Carrier, "currency">, report: Report | null): string | null {
  if (!report || totalCost(asStated(report)) === 0n) return carrier.currency;
  return report.stated === null ? null : STORED_STATED.read(report.stated).currency;
}

/** By currency. */
export async function periodRates(tx: Tx, periodId: string): Promise<Map<string, string>> {
  const rates = await tx.exchangeRate.findMany({ where: { periodId } });
  return new Map(rates.map(({ currency, rate }) => [currency, rate.toFixed()]));
}

/** What to store of the costs that a member states: its report's columns are always in the alliance's currency. */
export async function costsToStore(
  tx: Tx,
  { period, carrier, report }: Pick<ReportSlot, "period" | "carrier" | "report">,
  costs: Costs,
): Promise<Partial<Costs> & { stated: Prisma.InputJsonObject | typeof Prisma.DbNull }> {
  const currency = reportCurrency(carrier, report);
  if (currency === null) return { stated: Prisma.DbNull };
  const stated = { currency, amounts: byCategory((category) => String(costs[category])) };
  return {
    ...convertedWithin(stated, (await periodRates(tx, period.id)).get(currency) ?? null),
    stated: STORED_STATED.write(stated),
  };
}

export function convertedWithin(stated: StatedCosts, rate: string | null): Costs {
  const costs = converted(stated, rate);
  if (totalCost(costs) > MAX_MONEY)
    throw invalidField("rate", `At this rate, the costs in ${stated.currency} are too large.`);
  return costs;
}

/** What a statement says of a report's conversion. The rate is blank until the admin has set it. */
export function exchangeOf(report: Report, rates: Map<string, string>): Exchange | null {
  const cost = totalCost(asStated(report));
  if (report.stated === null || cost === 0n) return null;
  const { currency } = STORED_STATED.read(report.stated);
  return { currency, cost: String(cost), rate: rates.get(currency) ?? "" };
}
