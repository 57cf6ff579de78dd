import { Memory } from "@/lib/base/memory";
import type { Weight } from "./fonts";
import { graphemesOf, printable, piecesOf, voiceOf, type TextPiece, type Voice } from "./text-pieces";

export interface TextStyle {
  size: number;
  weight: Weight;
  colour: string;
}

export interface PdfColumn {
  x: number;
  width: number;
  align?: "right";
}

/** Text broken into lines, ready to be drawn at any height. */
export interface Paragraph {
  height: number;
  /** False if some of it had to be spelled in Latin letters. */
  isExact: boolean;
  draw(top: number): void;
}

const LINE_HEIGHT = 1.45;

/** pdfkit sets text in one font and one direction. This sets it in as many as a name needs. */
export class Typesetter {
  private readonly paragraphs = new Memory<Paragraph>(Infinity);

  constructor(
    private readonly document: PDFKit.PDFDocument,
    private readonly locale: string,
  ) {}

  /** Cached, since most of a statement's text is the same for every member. */
  paragraph(text: string, style: TextStyle, column: PdfColumn): Paragraph {
    return this.paragraphs.get(JSON.stringify([text, style, column]), () => this.set(text, style, column));
  }

  private set(raw: string, { size, weight, colour }: TextStyle, column: PdfColumn): Paragraph {
    const { text, isExact } = printable(raw);
    const voice = voiceOf(text, weight, this.locale);
    const lines = this.wrap(text, voice, size, column.width).map((line) => piecesOf(line, voice));
    const draw = (top: number): void =>
      lines.forEach((runs, index) => {
        const baseline = top + size * (LINE_HEIGHT * index + 1.08);
        let x = column.align === "right" ? column.x + column.width - this.widthOf(runs, size) : column.x;
        for (const run of runs) {
          this.select(run, size)
            .fillColor(colour)
            .text(run.text, x, baseline, { lineBreak: false, baseline: "alphabetic" });
          x += this.widthOf([run], size);
        }
      });
    return { height: lines.length * size * LINE_HEIGHT, isExact, draw };
  }

  /** Breaks at spaces, and inside a word only when it is wider than the column. */
  private wrap(text: string, voice: Voice, size: number, width: number): string[] {
    const measure = (piece: string): number => this.widthOf(piecesOf(piece, voice), size);
    if (measure(text) <= width) return text === "" ? [] : [text];
    const pieces = text.split(/(?<= )/).flatMap((word) => (measure(word) > width ? graphemesOf(word) : [word]));
    const lines = [""];
    let used = 0;
    for (const piece of pieces) {
      const needed = measure(piece);
      if (used > 0 && used + needed > width) {
        lines.push("");
        used = 0;
      }
      lines[lines.length - 1] += piece;
      used += needed;
    }
    return lines.map((line) => line.trim());
  }

  private widthOf(runs: readonly TextPiece[], size: number): number {
    return runs.reduce((width, run) => width + this.select(run, size).widthOfString(run.text), 0);
  }

  private select({ font }: TextPiece, size: number): PDFKit.PDFDocument {
    // pdfkit takes an opened font, which its published types do not yet say.
    return this.document.font(font as unknown as PDFKit.Mixins.PDFFontSource, size);
  }
}
