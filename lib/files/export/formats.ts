import { toDay } from "@/lib/base/dates";
import type { Books } from "@/lib/settlement/books";
import type { ExportContext } from "./context";
import { streamCsv, toCsv, type LongSheet, type Separator } from "./csv";
import { datevBatch } from "./datev";
import { xeroInvoicesCsv, quickbooksInvoicesCsv } from "./invoice-bookings";
import { journalSheet } from "./journal";
import { paymentsSheet } from "./payments";
import { quickbooksCsv } from "./quickbooks";
import { sepaXml } from "./sepa";
import { historySheet, statementSheet } from "./statement";
import { xeroCsv } from "./xero";

export type { ExportContext };

/** A file's bytes as they are made. If it throws, the bytes so far are not the file. */
export type FileParts = AsyncIterable<Uint8Array>;

export interface ExportFile<Content = Uint8Array<ArrayBuffer> | FileParts> {
  /** The whole name, which may hold letters of any script. */
  fileName: string;
  contentType: string;
  content: Content;
}

interface FileKind {
  prefix?: string;
  extension: string;
  contentType: string;
}

type Written = string | Uint8Array | FileParts;

type Exporter = (books: Books, context: ExportContext) => Promise<ExportFile>;

const CSV: FileKind = { extension: "csv", contentType: "text/csv; charset=utf-8" };
const EXTF: FileKind = { prefix: "EXTF_", extension: "csv", contentType: "text/csv; charset=windows-1252" };
const XML: FileKind = { extension: "xml", contentType: "application/xml; charset=utf-8" };
const PDF: FileKind = { extension: "pdf", contentType: "application/pdf" };

/** At most 50 characters, which at 4 bytes each still leaves the file's name within 255 bytes. */
function namePart(text: string): string {
  const letters = [...text.normalize("NFC").replace(/[^\p{L}\p{M}\p{N}-]+/gu, "_")];
  return letters.slice(0, 50).join("").replace(/^_|_$/g, "");
}

function toFile<Content>(
  kind: FileKind,
  nameParts: (string | false | undefined)[],
  content: Content,
): ExportFile<Content> {
  const name = nameParts
    .map((part) => part && namePart(part))
    .filter(Boolean)
    .join("-");
  return {
    fileName: `${kind.prefix ?? ""}${name}.${kind.extension}`,
    contentType: kind.contentType,
    content,
  };
}

function toContent(written: Written): ExportFile["content"] {
  if (typeof written === "string") return new TextEncoder().encode(written);
  return written instanceof Uint8Array ? new Uint8Array(written) : written;
}

function format(
  key: string,
  kind: FileKind,
  write: (books: Books, context: ExportContext) => Written | Promise<Written>,
): [string, Exporter] {
  const exporter: Exporter = async (books, context) => {
    const { period, revision, lines, status } = books;
    const nameParts = [
      kind === PDF ? "statement" : key,
      period.startsOn,
      revision > 1 && `rev${revision}`,
      lines.length === 1 && lines[0].name,
      status !== "final" && "draft",
    ];
    return toFile(kind, nameParts, toContent(await write(books, context)));
  };
  return [key, exporter];
}

export const EXPORT_FORMATS: ReadonlyMap<string, Exporter> = new Map([
  format("statement", CSV, (books, { separator }) => toCsv(statementSheet([books]), separator)),
  format("payments", CSV, (books, { separator, now }) => toCsv(paymentsSheet(books, toDay(now)), separator)),
  format("journal", CSV, (books, { separator }) => toCsv(journalSheet(books), separator)),
  format("xero", CSV, xeroCsv),
  format("quickbooks", CSV, quickbooksCsv),
  format("xero-bills", CSV, (books, context) => xeroInvoicesCsv(false, books, context)),
  format("xero-invoices", CSV, (books, context) => xeroInvoicesCsv(true, books, context)),
  format("quickbooks-bills", CSV, (books, context) => quickbooksInvoicesCsv(false, books, context)),
  format("quickbooks-invoices", CSV, (books, context) => quickbooksInvoicesCsv(true, books, context)),
  format("datev", EXTF, datevBatch),
  format("sepa", XML, sepaXml),
  // Loaded on first use, as the PDF and font libraries are large.
  format("pdf", PDF, async (books, context) => (await import("./pdf/statements")).statementsPdf(books, context)),
]);

/**
 * The statement CSV over several periods, oldest first. The `outline` names the file: it has the same periods, with
 * lines only where they are one member's.
 */
export function historyFile(
  outline: Books[],
  history: AsyncIterable<Books[]> | Iterable<Books[]>,
  separator: Separator,
): ExportFile<FileParts> {
  const nameParts = [
    "history",
    outline.at(0)?.period.startsOn,
    outline.at(-1)?.period.endsOn,
    outline.at(-1)?.lines.at(0)?.name,
    outline.some(({ status }) => status !== "final") && "draft",
  ];
  return toFile(CSV, nameParts, streamCsv(historySheet(outline, history), separator));
}

export function listFile(name: string, sheet: LongSheet, separator: Separator): ExportFile<FileParts> {
  return toFile(CSV, [name], streamCsv(sheet, separator));
}
