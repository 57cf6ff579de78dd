import type { Archive } from "./archive";
import { parseXml } from "./xml";

/** Gathers a cell's value or its runs of text, without formulas and phonetic guides. */
export class CellText {
  private text = "";
  private wanted = false;
  private phonetic = false;

  open(name: string): void {
    if (name === "rPh") this.phonetic = true;
    this.wanted = (name === "t" || name === "v") && !this.phonetic;
  }

  close(name: string): void {
    if (name === "rPh") this.phonetic = false;
    this.wanted = false;
  }

  add(text: string): void {
    if (this.wanted) this.text += text;
  }

  take(): string {
    const { text } = this;
    this.text = "";
    if (!/[_\r\0]/.test(text)) return text;
    return text
      .replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)))
      .replace(/\r\n?/g, "\n")
      .replaceAll("\0", "");
  }
}

/** Looks up the texts that cells share. It reads only as far as it is asked, which keeps a preview quick. */
export function sharedStrings(archive: Archive, path: string | undefined): (index: number) => string {
  if (path === undefined) return () => archive.refuse();
  const strings: string[] = [];
  const text = new CellText();
  const parsing = parseXml(archive, path, {
    open: (name) => text.open(name),
    text: (piece) => text.add(piece),
    close: (name) => (name === "si" ? strings.push(text.take()) : text.close(name)),
  });
  return (index) => {
    while (index >= strings.length) if (parsing.next().done) break;
    return strings[index] ?? archive.refuse();
  };
}
