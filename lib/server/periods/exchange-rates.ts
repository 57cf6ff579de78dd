import { OVERSEERS } from "@/lib/base/roles";
import { type Actor, requireRole } from "@/lib/server/core/access";
import { snapshot } from "@/lib/server/core/db";
import { type Input, parse, decimal, currencyField } from "@/lib/server/core/fields";
import { STORED_STATED } from "@/lib/server/core/stored/bookkeeping";
import { write } from "@/lib/server/core/write";
import { type Report, Prisma } from "@/lib/server/generated/client";
import { membersOf } from "@/lib/server/network/carriers/membership";
import { RATE_DIGITS } from "@/lib/settlement/exchange";
import { findPeriod, requireNotFinal } from "./find-period";
import { reportCurrency, convertedWithin, periodRates } from "./reports/report-currency";

/** The other currencies in which a period's members report, each with its rate once that is set. */
export async function listExchangeRates(
  actor: Actor,
  periodId: string,
): Promise<{ currency: string; rate: string | null }[]> {
  requireRole(actor, ...OVERSEERS);
  return snapshot(async (tx) => {
    const period = await findPeriod(tx, actor, periodId);
    const [reports, rates] = [await tx.report.findMany({ where: { periodId } }), await periodRates(tx, periodId)];
    const currencies = (await membersOf(tx, period)).flatMap(
      (carrier) => reportCurrency(carrier, reports.find(({ carrierId }) => carrierId === carrier.id) ?? null) ?? [],
    );
    return [...new Set(currencies)].sort().map((currency) => ({ currency, rate: rates.get(currency) ?? null }));
  });
}

/** Sets what one unit of the alliance's currency is worth in another for a period, and converts its reports again. */
export async function saveExchangeRate(actor: Actor, input: Input): Promise<void> {
  requireRole(actor, "admin");
  const { currency, rate } = parse(
    {
      currency: currencyField("The currency"),
      rate: decimal("The rate", { digits: RATE_DIGITS, min: 0.000001, max: 1_000_000_000 }),
    },
    input,
  );
  await write(actor, "period.rate_set", input, async (tx, log) => {
    const period = requireNotFinal(await findPeriod(tx, actor, input.periodId));
    const key = { periodId: period.id, currency };
    const before = (await periodRates(tx, period.id)).get(currency) ?? null;
    await tx.exchangeRate.upsert({ where: { periodId_currency: key }, create: { ...key, rate }, update: { rate } });
    const carriers: Report[] = [];
    for (const report of await tx.report.findMany({ where: { periodId: period.id, stated: { not: Prisma.DbNull } } })) {
      const stated = STORED_STATED.read(report.stated);
      if (stated.currency === currency)
        carriers.push(await tx.report.update({ where: { id: report.id }, data: convertedWithin(stated, rate) }));
    }
    return log({ period, carriers, currency, rate, formerRate: before });
  });
}
