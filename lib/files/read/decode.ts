import { isUtf8 } from "node:buffer";
import iconv from "iconv-lite";
import { type Faults, quote } from "./faults";
import { ask, type Question, type ReadOptions } from "./input";

const ENCODINGS: Question["choices"] = [
  { value: "windows-1252", label: "Western European (Windows-1252)" },
  { value: "windows-1250", label: "Central European (Windows-1250)" },
  { value: "windows-1257", label: "Baltic (Windows-1257)" },
  { value: "windows-1254", label: "Turkish (Windows-1254)" },
  { value: "windows-1253", label: "Greek (Windows-1253)" },
  { value: "windows-1251", label: "Cyrillic (Windows-1251)" },
  { value: "gbk", label: "Simplified Chinese (GBK)" },
  { value: "cp932", label: "Japanese (Shift JIS)" },
  { value: "cp949", label: "Korean (Windows-949)" },
];

// UTF-32 comes first, as its little-endian mark begins with that of UTF-16.
const BYTE_ORDER_MARKS: [start: string, encoding: string][] = [
  ["fffe0000", "utf-32le"],
  ["0000feff", "utf-32be"],
  ["fffe", "utf-16le"],
  ["feff", "utf-16be"],
  ["efbbbf", "utf-8"],
];

const BINARY_FORMATS: [start: string, name: string][] = [
  ["255044462d", "a PDF"],
  ["1f8b", "a compressed archive"],
];

const SAVE_AS_CSV = "Open it in your spreadsheet program and save as CSV.";

/**
 * What other code pages, and stray UTF-8, look like when read as Windows-1252: an unassigned byte, a word made of
 * accented letters alone, a symbol that touches a small letter, or the two halves of a UTF-8 character.
 */
const NOT_WESTERN =
  /\ufffd|[^\0-\x7f\s]{4}|(?<!\p{L})[À-ÿ]{3}(?!\p{L})|\p{L}[¡-¬¯-³µ¶¸¹¼-¿×÷ƒ†‡ˆ‰˜‚„]\p{Ll}|[£¥¯¼¾][à-ÿ]|[¼-¾][À-Þ]|[ÂÃ][¡-¿]/u;

function lookUp(bytes: Buffer, starts: [string, string][]): string | undefined {
  const head = bytes.toString("hex", 0, 8);
  return starts.find(([start]) => head.startsWith(start))?.[1];
}

/** Without a mark, UTF-16 shows in the zero byte beside every digit and Latin letter. */
function unmarkedUtf16(bytes: Buffer): string | undefined {
  const head = bytes.subarray(0, 1000);
  const zeros = [0, 0];
  head.forEach((byte, at) => (zeros[at % 2] += Number(byte === 0)));
  if (Math.max(...zeros) <= head.length / 4 || Math.min(...zeros) > head.length / 20) return undefined;
  return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
}

function refuseEncoding(text: string, at: number, options: ReadOptions, faults: Faults): never {
  const lines = text.slice(0, at).split(/\r\n|\r|\n/);
  const line = lines[lines.length - 1].slice(-20) + text.slice(at, at + 20).split(/[\r\n]/)[0];
  const question = `Some letters came out wrong, as in ${quote(line)}. Which character set is the file in?`;
  const hint = ask({ setting: "encoding", question, choices: ENCODINGS }, options);
  const cause = `the file's character encoding is unclear, as in ${quote(line)}. ${hint}`;
  return faults.stop({ row: lines.length, cause });
}

/** The file's text, every line ending turned into a line feed. */
export function decodeText(name: string, bytes: Buffer, options: ReadOptions, faults: Faults): string {
  const format = lookUp(bytes, BINARY_FORMATS);
  if (format) faults.stop({ cause: `this is ${format}, not a text file. ${SAVE_AS_CSV}` });
  if (options.encoding !== undefined && !iconv.encodingExists(options.encoding)) {
    faults.stop({ cause: `there is no encoding ${quote(options.encoding)}. Examples are utf-8 and windows-1250.` });
  }

  const evident = lookUp(bytes, BYTE_ORDER_MARKS) ?? unmarkedUtf16(bytes) ?? (isUtf8(bytes) ? "utf-8" : undefined);
  const encoding = evident ?? options.encoding;
  const text = iconv.decode(bytes, encoding ?? "windows-1252");
  if (text.includes("\0")) faults.stop({ cause: `this is not a text file. ${SAVE_AS_CSV}` });

  const garbledAt = encoding ? (isUtf8(bytes) ? -1 : text.indexOf("\ufffd")) : text.search(NOT_WESTERN);
  if (garbledAt >= 0) refuseEncoding(text, garbledAt, options, faults);
  if (!encoding) {
    options.onNotice?.(`${name} is not UTF-8, and was read as Windows-1252. Check the accented letters.`);
  }
  // Old DOS programs end a file with Ctrl-Z.
  const body = text.endsWith("\u001a") ? text.slice(0, -1) : text;
  return body.includes("\r") ? body.replace(/\r\r?\n|\r/g, "\n") : body;
}
