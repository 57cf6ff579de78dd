import { AppError } from "@/lib/base/errors";
import { DEFAULT_ACCOUNTING } from "@/lib/files/export/accounting";
import { SEPARATORS, type Separator } from "@/lib/files/export/csv";
import { EXPORT_FORMATS, historyFile, type ExportContext, type ExportFile } from "@/lib/files/export/formats";
import { isOverseer, type Actor } from "@/lib/server/core/access";
import { settingsOf } from "@/lib/server/core/alliance/get-settings";
import { db } from "@/lib/server/core/db";
import { choice, flag, optional, parse, type Input } from "@/lib/server/core/fields";
import { carrierFilter } from "@/lib/server/core/find-carrier";
import { streamFile } from "@/lib/server/core/stream-file";
import { bookkeepingOf } from "@/lib/server/network/carriers/get-bookkeeping";
import type { Books } from "@/lib/settlement/books";
import { CLEARING } from "@/lib/settlement/payments";
import { getBooks } from "./get-books";
import { loadHistory, periodsInRange } from "./get-history";
import { loadBooks } from "./load-books";
import { readPooling } from "./read-assumptions";

/** About so many lines of the history are in memory at a time. */
const LINES_AT_ONCE = 500;

export function separatorOf(input: Input): Separator {
  return parse({ separator: optional(choice("separator", SEPARATORS)) }, input).separator ?? "comma";
}

async function contextFor(actor: Actor, input: Input, books: Books): Promise<ExportContext> {
  const { unpaid, clearing } = parse({ unpaid: flag(), clearing: flag() }, input);
  const { name, locale, bank, accounting } = await settingsOf(db());
  const members = books.lines.map(({ code }) => code);
  // Of other members, a carrier gets the bank details of those it pays, and nothing else.
  const payees = books.payments.map(({ payee }) => payee);
  const carriers = await db().carrier.findMany({ where: { code: { in: [...members, ...payees] } } });
  const known = new Map(carriers.map((carrier) => [carrier.code, bookkeepingOf(carrier)]));
  const isNarrowed = !isOverseer(actor) || Boolean(input.carrier || input.carrierId);
  return {
    allianceName: name,
    locale,
    separator: separatorOf(input),
    now: new Date(),
    accounting: (party) => (party === CLEARING ? accounting : (known.get(party)?.accounting ?? DEFAULT_ACCOUNTING)),
    partyNumber: (code) => carriers.find((carrier) => carrier.code === code)?.partyNumber ?? 0,
    bank: (party) => (party === CLEARING ? bank : (known.get(party)?.bank ?? null)),
    debtor: isNarrowed ? members[0] : clearing ? CLEARING : null,
    unpaidOnly: unpaid,
    pooling: await readPooling(db(), books.settlementId),
  };
}

export async function exportPeriod(actor: Actor, input: Input): Promise<ExportFile> {
  const books = await getBooks(actor, input);
  const toFile = EXPORT_FORMATS.get(String(input.format));
  if (!toFile) throw new AppError("not_found", `The export formats are: ${[...EXPORT_FORMATS.keys()].join(", ")}.`);
  return toFile(books, await contextFor(actor, input, books));
}

export function exportHistory(actor: Actor, input: Input): Promise<ExportFile> {
  return streamFile(async (tx) => {
    const carrierId = await carrierFilter(tx, actor, input.carrier);
    const outline = await loadHistory(tx, actor, periodsInRange(input), carrierId);
    const size = Math.ceil(LINES_AT_ONCE / (carrierId ? 1 : await tx.carrier.count()));
    async function* history(): AsyncGenerator<Books[]> {
      for (let start = 0; start < outline.length; start += size) {
        const ids = outline.slice(start, start + size).map(({ period }) => period.id);
        yield await loadBooks(tx, actor, { id: { in: ids } }, { carrierId, hideDrafts: true, only: "lines" });
      }
    }
    return historyFile(outline, history(), separatorOf(input));
  });
}
