import type { Day } from "@/lib/base/dates";
import { AppError } from "@/lib/base/errors";
import { sum, type Money } from "@/lib/base/money";
import { referenceOf, type BookLine, type Books, type Seal } from "@/lib/settlement/books";
import { journalOf, type LedgerAccount, type JournalEntry, ACCOUNT_NAMES } from "@/lib/settlement/journal";
import { accountField, type AccountingSettings, type Product } from "./accounting";
import { accountingProblems } from "./accounting-fields";
import type { ExportContext } from "./context";
import { partyName } from "./parties";
import { oneLine } from "./text";

export interface Posting {
  account: LedgerAccount;
  /** The member's own code, name or number for the account. */
  mapped: string;
  /** In hundredths, whatever the currency. A debit is positive. */
  amount: Money;
  counterpartyName: string | null;
  description: string;
}

/** One member's final journal, fit for an accounting product. */
export interface Booking {
  line: BookLine;
  seal: Seal;
  settings: AccountingSettings;
  date: Day;
  reference: string;
  /** It names the currency, because Xero and QuickBooks take the amounts to be in their own. */
  narration: string;
  postings: Posting[];
}

export const PRODUCT_NAMES: Record<Product, string> = { xero: "Xero", quickbooks: "QuickBooks Online", datev: "DATEV" };

/** The period's last day. A correction takes the day it became final, as its period may be closed by then. */
export function bookingDate({ period, revision, seal }: Books): Day {
  return revision > 1 && seal && seal.finalisedOn > period.endsOn ? seal.finalisedOn : period.endsOn;
}

export function requireFinal({ status, seal }: Books, format: string): Seal {
  if (status === "final" && seal) return seal;
  throw new AppError("conflict", `This settlement is not final yet, so there is no ${format} file for it.`);
}

function entriesOf(books: Books, line: BookLine): JournalEntry[] {
  const entries = journalOf(line, books.payments, books);
  if (sum(entries.map((entry) => entry.amount)) !== 0n) throw new RangeError("A journal must balance");
  if (entries.length === 0) throw new AppError("conflict", `${line.name} has nothing to book for this settlement.`);
  return entries;
}

/** A member's or the clearing company's account mapping, if that is fit for this product. */
export function checkedSettings(
  product: Product,
  party: string,
  books: Books,
  context: ExportContext,
): AccountingSettings {
  const settings = context.accounting(party);
  const problems = accountingProblems(settings, books.invoices !== undefined).filter(({ column }) =>
    column?.startsWith(product),
  );
  if (problems.length === 0) return settings;
  throw new AppError(
    "invalid",
    `The ${PRODUCT_NAMES[product]} settings of ${partyName(books, party)} need fixing.`,
    problems,
  );
}

export function bookingFor(product: Product, books: Books, context: ExportContext): Booking {
  const name = PRODUCT_NAMES[product];
  if (books.lines.length !== 1)
    throw new AppError("invalid", `A ${name} file holds one carrier's books. Choose a carrier (?carrier=CODE).`);
  const seal = requireFinal(books, name);
  if (books.currencyDigits > 2)
    throw new AppError(
      "invalid",
      `${name} keeps 2 decimals, and ${books.currency} has ${books.currencyDigits}. Use the journal CSV, which is exact.`,
    );

  const [line] = books.lines;
  const settings = checkedSettings(product, line.code, books, context);

  const postings = entriesOf(books, line).map(({ account, amount, counterparty }): Posting => {
    const counterpartyName = counterparty === null ? null : oneLine(partyName(books, counterparty));
    return {
      account,
      mapped: settings[accountField(product, account)],
      amount: amount * 10n ** BigInt(2 - books.currencyDigits),
      counterpartyName,
      description:
        counterpartyName === null
          ? ACCOUNT_NAMES[account]
          : `${account === "receivable" ? "Receivable from" : "Payable to"} ${counterpartyName}`,
    };
  });
  const { startsOn, endsOn } = books.period;
  const reference = referenceOf(books, line.code);
  const kind = books.revision > 1 ? "correction" : "settlement";
  const note = line.estimated ? ", estimated" : "";
  const narration = `${reference} ${oneLine(context.allianceName)} ${kind} ${startsOn} to ${endsOn} (${books.currency}${note})`;
  return { line, seal, settings, date: bookingDate(books), reference, narration, postings };
}
