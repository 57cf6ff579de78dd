import { toDay } from "@/lib/dates";
import type { Books } from "./books";
import type { ExportContext } from "./context";
import { toCsv } from "./csv";
import { datevBatch } from "./datev";
import { journalSheet } from "./journal";
import { paymentsSheet } from "./payments";
import { quickbooksCsv } from "./quickbooks";
import { sepaXml } from "./sepa";
import { statementSheet } from "./statement";
import { xeroCsv } from "./xero";

export type { ExportContext };

export interface ExportFile {
  /** The whole name, which may hold letters of any script. */
  fileName: string;
  contentType: string;
  content: Uint8Array<ArrayBuffer>;
}

interface FileKind {
  prefix?: string;
  extension: string;
  contentType: string;
}

type Content = string | Uint8Array;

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

function toFile(kind: FileKind, nameParts: (string | false | undefined)[], content: Content): ExportFile {
  const name = nameParts
    .map((part) => part && namePart(part))
    .filter(Boolean)
    .join("-");
  return {
    fileName: `${kind.prefix ?? ""}${name}.${kind.extension}`,
    contentType: kind.contentType,
    content: typeof content === "string" ? new TextEncoder().encode(content) : new Uint8Array(content),
  };
}

function format(
  key: string,
  kind: FileKind,
  write: (books: Books, context: ExportContext) => Content | Promise<Content>,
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
    return toFile(kind, nameParts, await write(books, context));
  };
  return [key, exporter];
}

export const EXPORT_FORMATS: ReadonlyMap<string, Exporter> = new Map([
  format("statement", CSV, (books, { separator }) => toCsv(statementSheet([books]), separator)),
  format("payments", CSV, (books, { separator, now }) => toCsv(paymentsSheet(books, toDay(now)), separator)),
  format("journal", CSV, (books, { separator }) => toCsv(journalSheet(books), separator)),
  format("xero", CSV, xeroCsv),
  format("quickbooks", CSV, quickbooksCsv),
  format("datev", EXTF, datevBatch),
  format("sepa", XML, sepaXml),
  // Loaded on first use, as the PDF and font libraries are large.
  format("pdf", PDF, async (books, context) => (await import("./pdf/statements")).statementsPdf(books, context)),
]);

/** The statement CSV over several periods, oldest first. */
export function historyFile(history: Books[], { separator }: ExportContext): ExportFile {
  const lines = history.flatMap((books) => books.lines);
  const nameParts = [
    "history",
    history.at(0)?.period.startsOn,
    history.at(-1)?.period.endsOn,
    new Set(lines.map(({ code }) => code)).size === 1 && lines.at(-1)?.name,
    history.some(({ status }) => status !== "final") && "draft",
  ];
  return toFile(CSV, nameParts, toCsv(statementSheet(history), separator));
}
