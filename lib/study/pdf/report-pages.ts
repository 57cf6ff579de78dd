import { openPdf, framePage, pdfBytes } from "@/lib/files/export/pdf/document";
import { Pages, BODY, type Stack } from "@/lib/files/export/pdf/pages";
import { STYLES, COLOURS } from "@/lib/files/export/pdf/styles";
import { Typesetter, type TextStyle, type PdfColumn } from "@/lib/files/export/pdf/typesetter";
import type { Formats } from "@/lib/text/format";

export interface ReportSetting {
  title: string;
  formats: Formats;
  locale: string;
}

const LABEL_WIDTH = 170;
const VALUE_WIDTH = 95;
const INSET = 8;

/** The parts that a study's PDFs are made of. */
export class ReportPages {
  readonly document: PDFKit.PDFDocument;
  readonly typesetter: Typesetter;
  readonly pages: Pages;

  constructor({ title, locale }: ReportSetting, footer: string) {
    ({ document: this.document, typesetter: this.typesetter } = openPdf({ Title: title }, locale));
    this.pages = new Pages(this.document, this.typesetter, (page) =>
      framePage(this.document, this.typesetter, footer, page),
    );
  }

  title(above: string, title: string, below: string): void {
    this.pages.row([[BODY, [above, STYLES.alliance], [title, STYLES.title], [below, STYLES.body]]]);
    this.pages.gap(14);
  }

  /** `keep` is the room that what follows needs on the same page. */
  heading(text: string, lead: string, keep = 130): void {
    this.pages.gap(18);
    this.pages.row([[BODY, [text, STYLES.heading]]], { padding: 4, rule: COLOURS.ink, keep: keep + 30 });
    this.pages.row([[BODY, [lead, STYLES.body]]], { padding: 6 });
  }

  text(text: string, style: TextStyle = STYLES.body): void {
    this.pages.row([[BODY, [text, style]]], { padding: 4 });
  }

  box(title: string, text: string, isWarning = false): void {
    this.pages.gap(8);
    const column = { x: BODY.x + INSET, width: BODY.width - 2 * INSET };
    const fill = isWarning ? COLOURS.warningShade : COLOURS.shade;
    this.pages.row([[column, [title, isWarning ? STYLES.warning : STYLES.strong], [text, STYLES.body]]], {
      padding: INSET,
      fill,
    });
  }

  figures(figures: [label: string, value: string][]): void {
    const width = BODY.width / figures.length;
    this.pages.row(
      figures.map(([label, value], at): Stack => [
        { x: BODY.x + at * width + INSET, width: width - INSET },
        [label, STYLES.note],
        [value, { ...STYLES.total, size: 16 }],
      ]),
      { padding: 12, fill: COLOURS.brandShade },
    );
  }

  /** The first column holds words, and the others figures. */
  table(header: string[], rows: string[][]): void {
    const width = Math.min(VALUE_WIDTH, (BODY.width - LABEL_WIDTH * 0.75) / (header.length - 1));
    const first = BODY.width - width * (header.length - 1);
    const columnAt = (at: number): PdfColumn =>
      at === 0 ? { x: BODY.x, width: first } : { x: BODY.x + first + (at - 1) * width, width, align: "right" };
    const write = (cells: string[], style: TextStyle, keep = 0): number =>
      this.pages.row(
        cells.map((cell, at): Stack => [columnAt(at), [cell, style]]),
        { padding: 3.5, rule: COLOURS.rule, keep },
      );
    write(header, STYLES.note, 40);
    for (const row of rows) write(row, STYLES.body);
  }

  /** The bar at `marked` stands out. */
  bars(bars: [label: string, size: number, value: string][], marked?: number): void {
    const room = BODY.width - LABEL_WIDTH - VALUE_WIDTH;
    const largest = Math.max(1, ...bars.map(([, size]) => size));
    for (const [at, [label, size, value]] of bars.entries()) {
      const style = at === marked ? STYLES.strong : STYLES.body;
      const stacks: Stack[] = [
        [{ x: BODY.x, width: LABEL_WIDTH - INSET }, [label, style]],
        [{ ...BODY, align: "right" }, [value, style]],
      ];
      const top = this.pages.row(stacks, { padding: 2 });
      const colour = marked === undefined || at === marked ? COLOURS.brand : COLOURS.rule;
      this.document.rect(BODY.x + LABEL_WIDTH, top + 4, Math.max(0.5, (room * size) / largest), 10).fill(colour);
    }
  }

  async finish(): Promise<Uint8Array<ArrayBuffer>> {
    this.pages.finish();
    return pdfBytes(this.document);
  }
}
