import { setImmediate } from "node:timers/promises";
import PDFDocument from "pdfkit";
import { AppError } from "@/lib/base/errors";
import { statementNumber, type Books } from "@/lib/settlement/books";
import { formatsFor, type Formats } from "@/lib/text/format";
import type { ExportContext } from "../context";
import { BODY, FOOTER_TOP, PAGE, Pages } from "./pages";
import { writeStatement } from "./statement";
import { COLOURS, STYLES } from "./styles";
import { printable } from "./text-pieces";
import { Typesetter } from "./typesetter";

/** Figures must be exact, so a locale whose digits or months the fonts lack gives way to English. */
function printableFormats({ currency, currencyDigits, period }: Books, locale: string): Formats {
  const formats = formatsFor({ locale, currency, currencyDigits });
  const sample = `${formats.money(-1_234_567_890n)} ${formats.period(period)} ${formats.day(period.endsOn)}`;
  return printable(sample).isExact ? formats : formatsFor({ locale: "en-GB", currency, currencyDigits });
}

function decoratePage(document: PDFKit.PDFDocument, typesetter: Typesetter, number: string | null, page: number): void {
  document.rect(0, 0, PAGE.width, 6).fill(number ? COLOURS.brand : COLOURS.warning);
  if (!number) {
    document
      .save()
      .fillOpacity(0.1)
      .rotate(-35, { origin: [PAGE.width / 2, PAGE.height / 2] });
    typesetter.paragraph("DRAFT", STYLES.watermark, { x: 85, width: PAGE.width }).draw(PAGE.height / 2 - 95);
    document.restore();
  }
  document.rect(BODY.x, FOOTER_TOP, BODY.width, 0.5).fill(COLOURS.rule);
  typesetter.paragraph(number ? `Statement ${number}` : "Draft statement", STYLES.note, BODY).draw(FOOTER_TOP + 6);
  typesetter.paragraph(`Page ${page}`, STYLES.note, { ...BODY, align: "right" }).draw(FOOTER_TOP + 6);
}

function titleOf({ period, lines }: Books): string {
  return `${lines.length === 1 ? `Statement for ${lines[0].name}` : "Statements"}, ${period.startsOn} to ${period.endsOn}`;
}

async function* typeset(books: Books, context: ExportContext): AsyncGenerator<Uint8Array> {
  const document = new PDFDocument({
    autoFirstPage: false,
    lang: "en",
    displayTitle: true,
    info: { Title: titleOf(books), Author: context.allianceName, Creator: "LaneShare", CreationDate: context.now },
  });
  const typesetter = new Typesetter(document, context.locale);
  const formats = printableFormats(books, context.locale);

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
