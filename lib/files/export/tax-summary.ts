import { compareCodes } from "@/lib/base/codes";
import type { DayRange } from "@/lib/base/dates";
import { groupBy } from "@/lib/base/group-by";
import { type Money, toDecimal } from "@/lib/base/money";
import { type BookInvoice, DOCUMENT_TYPES, owedBy } from "@/lib/invoices/documents";
import type { TaxTreatment } from "@/lib/invoices/tax";
import type { FormatSettings } from "@/lib/text/format";
import type { LongSheet } from "./csv";

/** The documents of one period that are taxed alike, in the books of a member or of the clearing company. */
export interface TaxLine extends TaxTreatment {
  period: DayRange;
  isSale: boolean;
  documents: number;
  /** Less those of credit notes. */
  net: Money;
  tax: Money;
}

export function taxLinesOf(invoices: readonly (BookInvoice & { period: DayRange })[], isCompany: boolean): TaxLine[] {
  const keyOf = ({ period, type, category, rate }: (typeof invoices)[number]): string =>
    [period.startsOn, DOCUMENT_TYPES[type].direction, category, rate].join(" ");
  return [...groupBy(invoices, keyOf)]
    .sort(([a], [b]) => compareCodes(b.slice(0, 10), a.slice(0, 10)) || compareCodes(a, b))
    .map(([, same]) => {
      const [{ period, type, category, rate }] = same;
      const isBought = DOCUMENT_TYPES[type].direction === "bought";
      const [net, tax] = (["net", "tax"] as const).map((part) => (isBought ? -1n : 1n) * owedBy(same, part));
      return { period, category, rate, net, tax, isSale: isCompany === isBought, documents: same.length };
    });
}

export function taxSheet(lines: readonly TaxLine[], { currency, currencyDigits }: FormatSettings): LongSheet {
  const rows = lines.map(({ period, isSale, category, rate, documents, net, tax }) => ({
    ...{
      period_start: period.startsOn,
      period_end: period.endsOn,
      side: isSale ? "sales" : "purchases",
      category,
      currency,
    },
    ...{ rate: { figure: rate }, documents: { figure: String(documents) } },
    ...{ net: { figure: toDecimal(net, currencyDigits) }, tax: { figure: toDecimal(tax, currencyDigits) } },
  }));
  return {
    columns: ["period_start", "period_end", "side", "category", "rate", "documents", "currency", "net", "tax"],
    batches: [rows],
  };
}
