import { toDecimal, type Money } from "@/lib/settlement/money";
import { CLEARING } from "@/lib/settlement/payments";
import type { Books } from "./books";

/** The API's view of a settlement. Amounts are decimal strings, and a null payer or payee is the clearing account. */
export function booksJson(books: Books): object {
  const { period, status, stale, revision, currency, rule, basis, priceIndex, stability, totals } = books;
  const amount = (money: Money): string => toDecimal(money, books.currencyDigits);
  const party = (code: string): string | null => (code === CLEARING ? null : code);
  return {
    ...{ period, status, stale, revision, currency, rule, basis, priceIndex },
    seal: books.seal,
    stability: { status: stability },
    standAloneCost: amount(totals.standAloneCost),
    costBorne: amount(totals.costBorne),
    plannedSavings: amount(totals.plannedSavings),
    realisedSavings: amount(totals.realisedSavings),
    members: books.lines.map((line) => ({
      code: line.code,
      name: line.name,
      standAloneCost: amount(line.standAloneCost),
      plannedShare: amount(line.plannedShare),
      share: amount(line.share),
      netCost: amount(line.netCost),
      costBorne: amount(line.costBorne),
      balance: amount(line.balance),
      adjustment: amount(line.adjustment),
      correction: line.previous && amount(line.balance - line.previous.balance),
      estimated: line.estimated,
      revenue: line.revenue === null ? null : amount(line.revenue),
    })),
    payments: books.payments.map((payment) => ({
      payer: party(payment.payer),
      payee: party(payment.payee),
      amount: amount(payment.amount),
      paid: amount(payment.paid),
    })),
  };
}
