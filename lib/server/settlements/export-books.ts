import { AppError } from "@/lib/errors";
import { DEFAULT_ACCOUNTING } from "@/lib/files/export/accounting";
import type { Books } from "@/lib/files/export/books";
import { SEPARATORS, type Separator } from "@/lib/files/export/csv";
import { EXPORT_FORMATS, historyFile, type ExportContext, type ExportFile } from "@/lib/files/export/formats";
import { CLEARING } from "@/lib/settlement/payments";
import { isOverseer, type Actor } from "../access";
import { settingsOf } from "../alliance/get-settings";
import { bookkeepingOf } from "../carriers/get-bookkeeping";
import { db } from "../db";
import { choice, flag, optional, parse, type Input } from "../fields";
import { getBooks } from "./get-books";
import { getHistory } from "./get-history";

export function separatorOf(input: Input): Separator {
  return parse({ separator: optional(choice("separator", SEPARATORS)) }, input).separator ?? "comma";
}

async function contextFor(actor: Actor, input: Input, books?: Books): Promise<ExportContext> {
  const { unpaid, clearing } = parse({ unpaid: flag(), clearing: flag() }, input);
  const { name, locale, bank } = await settingsOf(db());
  const members = books?.lines.map(({ code }) => code) ?? [];
  // Of other members, a carrier gets the bank details of those it pays, and nothing else.
  const payees = books?.payments.map(({ payee }) => payee) ?? [];
  const carriers = await db().carrier.findMany({ where: { code: { in: [...members, ...payees] } } });
  const known = new Map(carriers.map((carrier) => [carrier.code, bookkeepingOf(carrier)]));
  const isNarrowed = !isOverseer(actor) || Boolean(input.carrier || input.carrierId);
  return {
    allianceName: name,
    locale,
    separator: separatorOf(input),
    now: new Date(),
    accounting: (code) => known.get(code)?.accounting ?? DEFAULT_ACCOUNTING,
    bank: (party) => (party === CLEARING ? bank : (known.get(party)?.bank ?? null)),
    debtor: isNarrowed ? members[0] : clearing ? CLEARING : null,
    unpaidOnly: unpaid,
  };
}

export async function exportPeriod(actor: Actor, input: Input): Promise<ExportFile> {
  const books = await getBooks(actor, input);
  const toFile = EXPORT_FORMATS.get(String(input.format));
  if (!toFile) throw new AppError("not_found", `The export formats are: ${[...EXPORT_FORMATS.keys()].join(", ")}.`);
  return toFile(books, await contextFor(actor, input, books));
}

export async function exportHistory(actor: Actor, input: Input): Promise<ExportFile> {
  return historyFile(await getHistory(actor, input), await contextFor(actor, input));
}
