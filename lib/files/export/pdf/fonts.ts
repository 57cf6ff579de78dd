import { readFileSync } from "node:fs";
import path from "node:path";
import { create, type Font } from "fontkit";
import { Memory } from "@/lib/base/memory";
import { packageFolder } from "@/lib/base/package-folder";

export type Weight = 400 | 600;

/** Han characters are drawn differently in each of these countries. */
export type HanStyle = "sc" | "jp" | "kr";

/** Fontsource cuts a family into small files by range of characters, so that only the ones in use are read. */
interface Slice {
  name: string;
  ranges: number[][];
}

interface Family {
  id: string;
  isVariable: boolean;
}

const ALPHABETS: Family[] = ["noto-sans", "noto-sans-arabic", "noto-sans-hebrew", "noto-sans-thai"].map((id) => ({
  id,
  isVariable: false,
}));

const HAN_STYLES: HanStyle[] = ["sc", "jp", "kr"];

const slices = new Memory<Slice[]>(Infinity);
const fonts = new Memory<Font>(Infinity);

function folderOf({ id, isVariable }: Family): string {
  return packageFolder(`@fontsource${isVariable ? "-variable" : ""}/${id}`);
}

function readSlices(family: Family): Slice[] {
  const listed: Record<string, string> = JSON.parse(readFileSync(path.join(folderOf(family), "unicode.json"), "utf8"));
  // As in CSS, the last slice listed wins. That is plain Latin, which keeps most words in one font.
  return Object.entries(listed)
    .reverse()
    .map(([name, ranges]) => ({
      name: name.replace(/[[\]]/g, ""),
      ranges: ranges.split(",").map((range) => (range.match(/[0-9a-f]+/gi) ?? []).map((hex) => parseInt(hex, 16))),
    }));
}

function readFont(family: Family, slice: string, weight: Weight): Font {
  // WOFF rather than WOFF2 for the fixed weights: fontkit cannot subset an accented letter out of the latter.
  const file = `${family.id}-${slice}-${family.isVariable ? "wght-normal.woff2" : `${weight}-normal.woff`}`;
  const opened = create(readFileSync(path.join(folderOf(family), "files", file))) as Font;
  const font = family.isVariable ? opened.getVariation({ wght: weight }) : opened;
  // All slices and weights come under one name, and pdfkit may take fonts of one name for the same font.
  return Object.defineProperty(font, "postscriptName", { value: `${family.id}-${slice}-${weight}` });
}

/** The first font that has every character of a grapheme, or null. */
export function fontFor(grapheme: string, weight: Weight, han: HanStyle): Font | null {
  const points = [...grapheme].map((character) => character.codePointAt(0) ?? 0);
  const ideographic = [...new Set([han, ...HAN_STYLES])].map((style) => ({
    id: `noto-sans-${style}`,
    isVariable: true,
  }));
  for (const family of [...ALPHABETS, ...ideographic]) {
    for (const { name, ranges } of slices.get(family.id, () => readSlices(family))) {
      if (!ranges.some(([from, to = from]) => from <= points[0] && points[0] <= to)) continue;
      const font = fonts.get(`${family.id} ${name} ${weight}`, () => readFont(family, name, weight));
      if (points.every((point) => font.hasGlyphForCodePoint(point))) return font;
    }
  }
  return null;
}
