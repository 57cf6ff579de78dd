import { Parser } from "saxen";
import type { Archive } from "./archive";

export type Attributes = Record<string, string | undefined>;

export interface XmlHandlers {
  open(name: string, attributes: () => Attributes, decode: (text: string) => string): void;
  close?(name: string): void;
  text?(text: string): void;
}

/** No tag or cell comes near this. Without a bound, the parser would search one endless tag again and again. */
const LONGEST_TOKEN = 2 ** 21;

/** Some programs write `x:row` for `row`. */
export function localName(name: string): string {
  return name.slice(name.indexOf(":") + 1);
}

/** Parses a part of a workbook, pausing after each piece so that the caller can stop early. */
export function* parseXml(archive: Archive, path: string, handlers: XmlHandlers): Generator<void> {
  let sinceTag = 0;
  const parser = new Parser()
    .on("openTag", (name, attributes, decode) => {
      sinceTag = 0;
      handlers.open(localName(name), attributes, decode);
    })
    .on("closeTag", (name) => handlers.close?.(localName(name)))
    .on("text", (text, decode) => handlers.text?.(decode(text)))
    .on("cdata", (text) => handlers.text?.(text))
    .on("error", () => archive.refuse());
  for (const piece of archive.read(path)) {
    if (sinceTag > LONGEST_TOKEN) archive.refuse();
    sinceTag += piece.length;
    parser.write(piece);
    yield;
  }
  parser.end();
}

export interface Element {
  name: string;
  parent: string;
  attributes: Attributes;
}

/** The elements with these names, for the small parts that describe a workbook. */
export function elementsOf(archive: Archive, path: string, names: readonly string[]): Element[] {
  const elements: Element[] = [];
  const parents: string[] = [];
  const parsing = parseXml(archive, path, {
    open(name, read, decode) {
      if (names.includes(name)) {
        const pairs = Object.entries(read()).map(([key, value]) => [localName(key), decode(value ?? "")]);
        elements.push({ name, parent: parents.at(-1) ?? "", attributes: Object.fromEntries(pairs) as Attributes });
      }
      parents.push(name);
    },
    close: () => parents.pop(),
  });
  while (!parsing.next().done) if (elements.length + parents.length > LONGEST_TOKEN / 8) archive.refuse();
  return elements;
}
