import PDFDocument from "pdfkit";
import type { DayRange } from "@/lib/base/dates";
import { type FormatSettings, type Formats, formatsFor } from "@/lib/text/format";
import { PAGE, BODY, FOOTER_TOP } from "./pages";
import { COLOURS, STYLES } from "./styles";
import { printable } from "./text-pieces";
import { Typesetter } from "./typesetter";

/** Figures must be exact, so a locale whose digits or months the fonts lack gives way to English. */
export function printableFormats(settings: FormatSettings, period: DayRange): Formats {
  const formats = formatsFor(settings);
  const sample = `${formats.money(-1_234_567_890n)} ${formats.period(period)} ${formats.day(period.endsOn)}`;
  return printable(sample).isExact ? formats : formatsFor({ ...settings, locale: "en-GB" });
}

export function openPdf(
  info: PDFKit.DocumentInfo,
  locale: string,
  options: PDFKit.PDFDocumentOptions = {},
): { document: PDFKit.PDFDocument; typesetter: Typesetter } {
  const document = new PDFDocument({
    ...{ autoFirstPage: false, lang: "en", displayTitle: true, ...options },
    info: { Creator: "LaneShare", ...info },
  });
  return { document, typesetter: new Typesetter(document, locale) };
}

/** The band at the top of a page, and its footer. */
export function framePage(
  document: PDFKit.PDFDocument,
  typesetter: Typesetter,
  footer: string,
  page: number,
  band: string = COLOURS.brand,
): void {
  document.rect(0, 0, PAGE.width, 6).fill(band);
  document.rect(BODY.x, FOOTER_TOP, BODY.width, 0.5).fill(COLOURS.rule);
  typesetter.paragraph(footer, STYLES.note, { ...BODY, width: BODY.width - 50 }).draw(FOOTER_TOP + 6);
  typesetter.paragraph(`Page ${page}`, STYLES.note, { ...BODY, align: "right" }).draw(FOOTER_TOP + 6);
}

/** Ends a document that is small enough to be held whole. */
export async function pdfBytes(document: PDFKit.PDFDocument): Promise<Uint8Array<ArrayBuffer>> {
  document.end();
  const parts: Buffer[] = [];
  for await (const part of document as AsyncIterable<Buffer>) parts.push(part);
  return new Uint8Array(Buffer.concat(parts));
}
