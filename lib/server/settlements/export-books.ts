import { AppError } from "@/lib/errors";
import { SEPARATORS, toCsv, type Sheet } from "@/lib/files/export/csv";
import { EXPORT_FORMATS } from "@/lib/files/export/formats";
import { statementSheet } from "@/lib/files/export/statement";
import type { Actor } from "../access";
import { choice, optional, parse, type Input } from "../fields";
import { getBooks } from "./get-books";
import { getHistory } from "./get-history";

export interface Download {
  fileName: string;
  content: string;
}

function toDownload(sheet: Sheet, nameParts: unknown[], input: Input): Download {
  const { separator } = parse({ separator: optional(choice("separator", SEPARATORS)) }, input);
  const name = nameParts
    .filter(Boolean)
    .join("-")
    .replace(/[^\p{L}\p{N}_-]+/gu, "_");
  return { fileName: `${name}.csv`, content: toCsv(sheet, separator ?? "comma") };
}

export async function exportPeriod(actor: Actor, input: Input): Promise<Download> {
  const books = await getBooks(actor, input);
  const toSheet = EXPORT_FORMATS.get(String(input.format));
  if (!toSheet) throw new AppError("not_found", `The export formats are: ${[...EXPORT_FORMATS.keys()].join(", ")}.`);
  const whose = books.lines.length === 1 && books.lines[0].code;
  return toDownload(
    toSheet(books),
    [input.format, books.period.startsOn, whose, books.status !== "final" && "draft"],
    input,
  );
}

export async function exportHistory(actor: Actor, input: Input): Promise<Download> {
  const history = await getHistory(actor, input);
  const span = [history.at(0)?.period.startsOn, history.at(-1)?.period.endsOn];
  return toDownload(statementSheet(history), ["history", input.carrier, ...span], input);
}
