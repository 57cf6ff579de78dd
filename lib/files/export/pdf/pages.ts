import type { PdfColumn, TextStyle, Typesetter } from "./typesetter";

/** A4, in points. */
export const PAGE = { width: 595.28, height: 841.89, margin: 52 };

export const BODY: PdfColumn = { x: PAGE.margin, width: PAGE.width - 2 * PAGE.margin };

export const FOOTER_TOP = PAGE.height - 62;

/** Texts stacked in one column of a row. */
export type Stack = [column: PdfColumn, ...texts: [text: string, style: TextStyle][]];

export interface RowStyle {
  padding?: number;
  fill?: string;
  /** The colour of a line below the row. */
  rule?: string;
  /** Room that must be left below, so that a heading is not parted from what it heads. */
  keep?: number;
}

/** One document's pages, filled with rows from top to bottom. A row is never split. */
export class Pages {
  /** False once some text had to be spelled in Latin letters. */
  isExact = true;
  private count = 0;
  private y = 0;

  constructor(
    private readonly document: PDFKit.PDFDocument,
    private readonly typesetter: Typesetter,
    private readonly decorate: (pageNumber: number) => void,
  ) {
    this.open();
  }

  gap(height: number): void {
    this.y += height;
  }

  /** Takes up room for a drawing, on a new page if need be, and returns where it begins. */
  space(height: number, keep = 0): number {
    if (this.y + height + keep > FOOTER_TOP - 8) {
      this.finish();
      this.open();
    }
    this.y += height;
    return this.y - height;
  }

  /** Returns where the row begins. */
  row(stacks: Stack[], { padding = 0, fill, rule, keep = 0 }: RowStyle = {}): number {
    const columns = stacks.map(([column, ...texts]) =>
      texts.map(([text, style]) => this.typesetter.paragraph(text, style, column)),
    );
    const heights = columns.map((column) => column.reduce((total, paragraph) => total + paragraph.height, 0));
    const height = Math.max(...heights) + 2 * padding;
    const start = this.space(height, keep);

    if (fill) this.document.rect(BODY.x, start, BODY.width, height).fill(fill);
    for (const column of columns) {
      let top = start + padding;
      for (const paragraph of column) {
        paragraph.draw(top);
        top += paragraph.height;
        this.isExact &&= paragraph.isExact;
      }
    }
    if (rule) this.document.rect(BODY.x, this.y - 0.5, BODY.width, 0.5).fill(rule);
    return start;
  }

  /** Decorates the page in hand. That comes last, so that no shaded row hides a watermark. */
  finish(): void {
    this.decorate(this.count);
  }

  private open(): void {
    this.document.addPage({ size: [PAGE.width, PAGE.height], margin: 0 });
    this.y = PAGE.margin;
    this.count += 1;
  }
}
