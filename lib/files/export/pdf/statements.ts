import { setImmediate } from "node:timers/promises";
import { AppError } from "@/lib/base/errors";
import { statementNumber, type Books } from "@/lib/settlement/books";
import type { ExportContext } from "../context";
import { framePage, openPdf, printableFormats } from "./document";
import { PAGE, Pages } from "./pages";
import { writeStatement } from "./statement";
import { COLOURS, STYLES } from "./styles";
import { Typesetter } from "./typesetter";

function decoratePage(document: PDFKit.PDFDocument, typesetter: Typesetter, number: string | null, page: number): void {
  if (!number) {
    document
      .save()
      .fillOpacity(0.1)
      .rotate(-35, { origin: [PAGE.width / 2, PAGE.height / 2] });
    typesetter.paragraph("DRAFT", STYLES.watermark, { x: 85, width: PAGE.width }).draw(PAGE.height / 2 - 95);
    document.restore();
  }
  framePage(
    document,
    typesetter,
    number ? `Statement ${number}` : "Draft statement",
    page,
    number ? COLOURS.brand : COLOURS.warning,
  );
}

function titleOf({ period, lines }: Books): string {
  return `${lines.length === 1 ? `Statement for ${lines[0].name}` : "Statements"}, ${period.startsOn} to ${period.endsOn}`;
}

async function* typeset(books: Books, context: ExportContext): AsyncGenerator<Uint8Array> {
  const info = { Title: titleOf(books), Author: context.allianceName, CreationDate: context.now };
  const { document, typesetter } = openPdf(info, context.locale);
  const { currency, currencyDigits } = books;
  const formats = printableFormats({ locale: context.locale, currency, currencyDigits }, books.period);

  for (const line of books.lines) {
    const number = books.status === "final" ? statementNumber(books, line.code) : null;
    const pages = new Pages(document, typesetter, (page) => decoratePage(document, typesetter, number, page));
    writeStatement({ books, line, context, formats, pages });
    const written = document.read() as Buffer | null;
    if (written) yield written;
    // Lets the server answer other requests while a large alliance's statements are set.
    await setImmediate();
  }
  document.end();
  yield* document as AsyncIterable<Buffer>;
}

/** A statement for each line, each starting on a page of its own, and handed on as soon as it is set. */
export function statementsPdf(books: Books, context: ExportContext): AsyncIterable<Uint8Array> {
  if (books.lines.length === 0) throw new AppError("not_found", "There is no statement for this period.");
  return typeset(books, context);
}
