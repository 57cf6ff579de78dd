import anyAscii from "any-ascii";
import bidiFactory from "bidi-js";
import type { Font } from "fontkit";
import { fontFor, type HanStyle, type Weight } from "./fonts";

/** A stretch of text in one font and one direction. */
export interface TextPiece {
  text: string;
  font: Font;
}

/** What is settled for a whole text before it is broken into lines. */
export interface Voice {
  weight: Weight;
  han: HanStyle;
  direction: "ltr" | "rtl";
}

const bidi = bidiFactory();
const segmenter = new Intl.Segmenter("en", { granularity: "grapheme" });

const RIGHT_TO_LEFT = /[\p{scx=Arabic}\p{scx=Hebrew}]/u;

export function graphemesOf(text: string): string[] {
  return /^[ -~]*$/.test(text) ? [...text] : Array.from(segmenter.segment(text), ({ segment }) => segment);
}

/** Drops what is invisible, marks that would reorder the text among it. The non-joiner stays, as Persian spells with it. */
function visible(text: string): string {
  return text
    .normalize("NFC")
    .replace(/(?<!\p{scx=Arabic})\u200C|(?!\u200C)\p{Default_Ignorable_Code_Point}/gu, "")
    .replace(/[\u2007\u202F]/g, "\u00A0")
    .replace(/(?:(?!\u00A0)[\s\p{Cc}])+/gu, " ")
    .trim();
}

function spelledOut(text: string): string {
  const spellings = [...text].map(
    (character) => anyAscii(character) || `U+${character.codePointAt(0)?.toString(16).toUpperCase()}`,
  );
  return `[${spellings.join("")}]`;
}

/** The text as it can be printed. What no font has is spelled in Latin letters between square brackets. */
export function printable(text: string): { text: string; isExact: boolean } {
  const parts: { text: string; isMissing: boolean }[] = [];
  for (const grapheme of graphemesOf(visible(text))) {
    const isMissing = fontFor(grapheme, 400, "sc") === null;
    const last = parts.at(-1);
    if (last?.isMissing === isMissing) last.text += grapheme;
    else parts.push({ text: grapheme, isMissing });
  }
  return {
    text: parts.map((part) => (part.isMissing ? spelledOut(part.text) : part.text)).join(""),
    isExact: parts.every((part) => !part.isMissing),
  };
}

export function voiceOf(text: string, weight: Weight, locale: string): Voice {
  const { language } = new Intl.Locale(locale);
  const isJapanese = language === "ja" || /[\p{sc=Hiragana}\p{sc=Katakana}]/u.test(text);
  const isKorean = language === "ko" || /\p{sc=Hangul}/u.test(text);
  return {
    weight,
    han: isJapanese ? "jp" : isKorean ? "kr" : "sc",
    direction: bidi.getEmbeddingLevels(text).paragraphs[0]?.level === 1 ? "rtl" : "ltr",
  };
}

/**
 * One line of printable text, from left to right. fontkit turns a run round by its script alone, so only graphemes
 * whose script agrees with their direction share a run. Others, such as Arabic digits, are placed one by one.
 */
export function piecesOf(line: string, { weight, han, direction }: Voice): TextPiece[] {
  const embedding = bidi.getEmbeddingLevels(line, direction);
  const runs: (TextPiece & { start: number; level: number; joins: boolean })[] = [];
  let start = 0;
  for (const grapheme of graphemesOf(line)) {
    const level = embedding.levels[start];
    const isReversed = level % 2 === 1;
    const mirrored = isReversed && bidi.getMirroredCharacter(grapheme);
    const text = mirrored && fontFor(mirrored, weight, han) ? mirrored : grapheme;
    const font = fontFor(text, weight, han);
    if (!font) throw new RangeError("Text must be made printable before it is set");
    const joins = isReversed ? RIGHT_TO_LEFT.test(text) && /^\p{L}/u.test(text) : !RIGHT_TO_LEFT.test(text);
    const last = runs.at(-1);
    if (joins && last?.joins && last.font === font && last.level === level) last.text += text;
    else runs.push({ text, font, start, level, joins });
    start += grapheme.length;
  }
  const order = bidi.getReorderedIndices(line, embedding);
  return runs.sort((a, b) => order.indexOf(a.start) - order.indexOf(b.start));
}
