import { buffer } from "node:stream/consumers";
import { parse } from "csv-parse/sync";
import { composeIBAN } from "ibantools";
import { expect } from "vitest";
import { sum } from "@/lib/base/money";
import { DEFAULT_ACCOUNTING, type AccountingSettings } from "@/lib/files/export/accounting";
import type { BankAccount } from "@/lib/files/export/bank";
import { EXPORT_FORMATS, type ExportContext, type ExportFile } from "@/lib/files/export/formats";
import { computeBalances, type BalanceLine } from "@/lib/settlement/balances";
import type { BookLine, Books } from "@/lib/settlement/books";
import { clearBalances, CLEARING, clearThroughAccount } from "@/lib/settlement/payments";

export interface Member {
  code: string;
  name: string;
  standAloneCost: bigint;
  plannedShare: number;
  costBorne: bigint;
  adjustment?: bigint;
  estimated?: boolean;
}

/** A receives 5,500.00, of which B pays 2,000.00 and C 3,500.00. */
export const MEMBERS: Member[] = [
  { code: "A", name: "Müller Spedition", standAloneCost: 1_650_000n, plannedShare: 200_000, costBorne: 2_000_000n },
  { code: "B", name: "Żubr & Syn", standAloneCost: 1_750_000n, plannedShare: 150_000, costBorne: 1_400_000n },
  { code: "C", name: "Волга Транс", standAloneCost: 3_850_000n, plannedShare: 450_000, costBorne: 3_050_000n },
];

export const AUDIT_HASH = "9f86d081884c7d659a2feaa0c55ad015a3bf4f1b2b0b822cd15d6c15b0f00a08";

function balancesOf(members: Member[]): BalanceLine[] {
  return computeBalances(members, BigInt(members.reduce((total, member) => total + member.plannedShare, 0)));
}

/** Final books for September 2026. With `before`, they correct a settlement of those members. */
export function booksOf(members: Member[], options: { clearing?: boolean; before?: Member[] } = {}): Books {
  const previous = options.before && balancesOf(options.before);
  const lines = balancesOf(members).map((line, index): BookLine => {
    const { name, adjustment = 0n, estimated = false } = members[index];
    return {
      ...line,
      carrierId: line.code,
      name,
      revenue: null,
      adjustment,
      estimated,
      previous: previous?.[index] ?? null,
    };
  });
  const due = lines.map(({ code, balance, adjustment }) => ({ code, balance: balance + adjustment }));
  const transfers = previous ? [] : (options.clearing ? clearThroughAccount : clearBalances)(due);
  const nameOf = (party: string): string => members.find(({ code }) => code === party)?.name ?? "Clearing account";
  const total = (key: Exclude<keyof BalanceLine, "code">): bigint => sum(lines.map((line) => line[key]));
  return {
    settlementId: "settlement-7",
    period: { id: "september", startsOn: "2026-09-01", endsOn: "2026-09-30" },
    status: "final",
    stale: false,
    revision: previous ? 2 : 1,
    seal: { number: 7, finalisedOn: "2026-10-05", dueOn: "2026-10-19", auditEntry: 412, auditHash: AUDIT_HASH },
    currency: "EUR",
    currencyDigits: 2,
    rule: "wrsm",
    basis: "actual",
    priceIndex: "1",
    stability: "stable",
    totals: {
      standAloneCost: total("standAloneCost"),
      costBorne: total("costBorne"),
      plannedSavings: total("plannedShare"),
      realisedSavings: total("share"),
    },
    lines,
    payments: transfers.map((transfer, index) => ({
      ...transfer,
      id: `payment-${index}`,
      payerName: nameOf(transfer.payer),
      payeeName: nameOf(transfer.payee),
      paid: 0n,
    })),
  };
}

export const BOOKS = booksOf(MEMBERS);

export const DRAFT: Books = { ...BOOKS, status: "published", seal: null };

/** A turns out to have spent 400.00 more. */
export const CORRECTION = booksOf(MEMBERS.with(0, { ...MEMBERS[0], costBorne: 2_040_000n }), { before: MEMBERS });

export function seenBy(code: string, books: Books): Books {
  return {
    ...books,
    lines: books.lines.filter((line) => line.code === code),
    payments: books.payments.filter(({ payer, payee }) => payer === code || payee === code),
  };
}

export function accountOf(party: string): BankAccount {
  const bban = `10000000${String(party.charCodeAt(0)).padStart(10, "0")}`;
  const holder = party === CLEARING ? "Alliance clearing" : (MEMBERS.find(({ code }) => code === party)?.name ?? party);
  return { holder, iban: composeIBAN({ countryCode: "DE", bban }) ?? "", bic: party === "A" ? "MARKDEF1100" : null };
}

const CONTEXT: ExportContext = {
  allianceName: "Rhine Alliance",
  locale: "en-GB",
  separator: "comma",
  // Still the day before in the tests' time zone.
  now: new Date("2026-10-06T02:03:04.005Z"),
  accounting: () => DEFAULT_ACCOUNTING,
  partyNumber: () => 1,
  bank: accountOf,
  debtor: null,
  unpaidOnly: false,
};

export function using(settings: Partial<AccountingSettings>): Partial<ExportContext> {
  return { accounting: () => ({ ...DEFAULT_ACCOUNTING, ...settings }) };
}

type WholeFile = ExportFile<Uint8Array>;

export async function whole({ content, ...file }: ExportFile): Promise<WholeFile> {
  return { ...file, content: content instanceof Uint8Array ? content : new Uint8Array(await buffer(content)) };
}

export async function exported(format: string, books: Books, context: Partial<ExportContext> = {}): Promise<WholeFile> {
  const exporter = EXPORT_FORMATS.get(format);
  if (!exporter) throw new RangeError(`No format ${format}`);
  return whole(await exporter(books, { ...CONTEXT, ...context }));
}

export function textOf({ content, contentType }: WholeFile): string {
  return new TextDecoder(contentType.split("charset=")[1], { ignoreBOM: true }).decode(content);
}

export function rowsOf(file: WholeFile): Record<string, string>[] {
  const isDatev = file.fileName.startsWith("EXTF_");
  return parse(textOf(file), { columns: true, bom: true, ...(isDatev && { delimiter: ";", from_line: 2 }) });
}

export function refusal(code: string, message: string | RegExp): object {
  return { name: "AppError", code, message: expect.stringMatching(message) };
}
