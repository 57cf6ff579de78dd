import { addDays } from "@/lib/base/dates";
import { EXCEL_EPOCH } from "../dates";
import { storedNumber } from "../sheet";
import type { Archive } from "./archive";
import { elementsOf } from "./xml";

/** A date without or with its time, a code padded with zeros to so many digits, or a plain number. */
type Format = "date" | "time" | number | undefined;

/** The formats that a workbook need not spell out. Those above 22 are East Asian. */
const BUILT_IN_DATES = /^(?:1[4-7]|2[7-9]|3[016]|5[0-8])$/;
const BUILT_IN_DATE_AND_TIME = "22";
const DAYS_FROM_1900_TO_1904 = 1462;
/** The last day of the year 9999, less those days. */
const LAST_SERIAL = 2_957_003;

export function cellFormatOf(id: string, code: string | undefined): Format {
  if (code === undefined && id === BUILT_IN_DATE_AND_TIME) return "time";
  if (code === undefined) return BUILT_IN_DATES.test(id) ? "date" : undefined;
  const bare = code.replace(/"[^"]*"|\[[^\]]*\]|[\\_*]./g, "");
  if (/[dy]/i.test(bare) && !/general|standard/i.test(bare)) return /h/i.test(bare) ? "time" : "date";
  return /^0{2,12}$/.test(code) ? code.length : undefined;
}

/** Returns what turns a stored number and its style into a cell. */
export function numberCells(
  archive: Archive,
  stylesPath: string | undefined,
  from1904: boolean,
): (value: string, style: number) => string {
  const elements = stylesPath === undefined ? [] : elementsOf(archive, stylesPath, ["numFmt", "xf"]);
  const within = (wanted: string): typeof elements => elements.filter(({ parent }) => parent === wanted);
  const codes = new Map(within("numFmts").map(({ attributes }) => [attributes.numFmtId, attributes.formatCode]));
  const formats = within("cellXfs").map(({ attributes: { numFmtId = "0" } }) =>
    cellFormatOf(numFmtId, codes.get(numFmtId)),
  );

  return (value, style) => numberCell(value, formats[style], from1904);
}

export function numberCell(value: string, format: Format, from1904: boolean): string {
  const number = Number(value);
  if (!Number.isFinite(number)) return value;
  if (typeof format === "string" && number >= 1 && number <= LAST_SERIAL) {
    const days = Math.floor(number + 1e-9);
    const day = addDays(EXCEL_EPOCH, days + (from1904 ? DAYS_FROM_1900_TO_1904 : 0));
    // To the second, but never into the next day. A time that the format hides still counts.
    const seconds = Math.min(86_399, Math.max(0, Math.round((number - days) * 86_400)));
    if (format === "date" && seconds === 0) return day;
    return `${day} ${new Date(seconds * 1000).toISOString().slice(11, 16)}`;
  }
  // A spreadsheet shows 15 digits. The rest is the noise of binary fractions.
  const text = String(value.length > 15 ? Number(number.toPrecision(15)) : number);
  return storedNumber(typeof format === "number" && /^\d+$/.test(text) ? text.padStart(format, "0") : text);
}
