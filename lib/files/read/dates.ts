import { addDays, type Day, toDay } from "@/lib/base/dates";
import type { CellScan } from "./convention";

/** The day that a cell means in each order, or null where it cannot be read that way. Only 26/03/16 has a `ymd`. */
export type DateReadings = Record<"dmy" | "mdy", Day | null> & { ymd?: Day | null };

const CLOCK = String.raw`(?:(?:T|,?\s+(?:(?:um|om|à|-) )?)(\d{1,2})[:h](\d{2})(?::(\d{2})(?:[.,]\d+)?)?|(?<=\d)\s+(?:um |om )?(\d{1,2})\.(\d{2})(?:\.(\d{2})(?:[.,]\d+)?)?)`;
const TIME_OF_DAY = new RegExp(
  String.raw`${CLOCK}\s*(?:uhr|uur|h)?\s*((?:[AP]M)?) ?([A-Z]{1,4}|[-+]\d{2}(?::?\d{2})?)?$`,
  "i",
);
const ZONE_OFFSETS: Record<string, string> = { GMT: "Z", CET: "+01", MEZ: "+01", CEST: "+02", MESZ: "+02", BST: "+01" };
const NAME_LOCALES = ["en", "de", "fr", "es", "it", "nl", "pl"];
/** The short forms of spreadsheets that do not begin their month's name. */
const SHORT_MONTHS: [name: string, month: number][] = [
  ["mrz", 3],
  ["mrt", 3],
  ["maerz", 3],
  ["jänner", 1],
];
const LONGEST_DATE = 60;
const DATES_SURVEYED = 5_000;
/** Excel counts days from here. Five digits reach from 1927 to 2173. */
export const EXCEL_EPOCH: Day = "1899-12-30";

let monthNames: [name: string, month: number][] | undefined;
let weekdayNames: string[] | undefined;

/** The month whose name, in any of the languages, begins with `word`. */
function monthNamed(word: string): number {
  monthNames ??= NAME_LOCALES.flatMap((locale) => {
    // With the day, as Polish gives a month another ending there.
    const format = new Intl.DateTimeFormat(locale, { day: "numeric", month: "long", timeZone: "UTC" });
    return Array.from({ length: 12 }, (_, at): [string, number] => [
      (format.formatToParts(Date.UTC(2000, at)).find(({ type }) => type === "month")?.value ?? "").toLowerCase(),
      at + 1,
    ]);
  }).concat(SHORT_MONTHS);
  const months = new Set(monthNames.filter(([name]) => name.startsWith(word)).map(([, month]) => month));
  return months.size === 1 ? [...months][0] : NaN;
}

/** "Mo, 16.03.2026" without its weekday. The Spanish "mar" is one only where a whole date follows. */
function withoutWeekday(text: string): string {
  const [, word, rest] = /^(\p{L}{2,})\.?,? +(.+)$/u.exec(text) ?? [];
  if (!word || (/^\d{1,2}\p{L}{0,2}[, ]+\d+$/u.test(rest) && monthNamed(word.toLowerCase()) > 0)) return text;
  weekdayNames ??= NAME_LOCALES.flatMap((locale) => {
    const format = new Intl.DateTimeFormat(locale, { weekday: "long", timeZone: "UTC" });
    return Array.from({ length: 7 }, (_, at) => format.format(Date.UTC(2000, 0, 1 + at)).toLowerCase());
  });
  return weekdayNames.some((name) => name.startsWith(word.toLowerCase())) ? rest : text;
}

function dayOf(yearText: string, month: number, day: number): Day | null {
  const written = Number(yearText);
  const year = yearText.length === 2 ? written + (written < 70 ? 2000 : 1900) : written;
  const date = new Date(Date.UTC(year, month - 1, day));
  return year >= 1900 && date.getUTCMonth() === month - 1 && date.getUTCDate() === day ? toDay(date) : null;
}

/** The forms that do not depend on a convention. */
function parseEvident(text: string): Day | null {
  const yearFirst = /^(\d{4})[-/.](\d{1,2})[-/.](\d{1,2})$/.exec(text) ?? /^(\d{4})(\d{2})(\d{2})$/.exec(text);
  if (yearFirst) return dayOf(yearFirst[1], Number(yearFirst[2]), Number(yearFirst[3]));
  if (/^[1-9]\d{4}(?:[.,]\d+)?$/.test(text)) return addDays(EXCEL_EPOCH, parseInt(text, 10));

  const words = text.toLowerCase().replace(/(?<=\d)(?:st|nd|rd|th|er)\b| de(?= )/g, "");
  const named =
    /^(?<day>\d{1,2})[-./ ]*(?<month>\p{L}{3,})[-./, ]*(?<year>\d{4}|\d{2})$/u.exec(words) ??
    /^(?<month>\p{L}{3,})[-./ ]*(?<day>\d{1,2})[-./, ]+(?<year>\d{4}|\d{2})$/u.exec(words);
  return named?.groups ? dayOf(named.groups.year, monthNamed(named.groups.month), Number(named.groups.day)) : null;
}

/** `time` is "" where the cell has none, and otherwise like "8:30", "8:30 PM" or "8:30 +01". */
export function splitTimeOfDay(cell: string): { date: string; time: string } {
  const match = TIME_OF_DAY.exec(cell);
  if (!match) return { date: cell, time: "" };
  const [hour, minute] = match[1] ? match.slice(1, 3) : match.slice(4, 6);
  const [half, zone = ""] = match.slice(7);
  const suffix = half + (ZONE_OFFSETS[zone.toUpperCase()] ?? zone);
  return { date: cell.slice(0, match.index), time: `${hour}:${minute} ${suffix}`.trim() };
}

/** With `yearFirst`, three pairs of digits are a year, a month and a day, whatever else they could be. */
export function parseDate(cell: string, yearFirst = false): DateReadings {
  if (cell.length > LONGEST_DATE) return { dmy: null, mdy: null };
  const text = withoutWeekday(splitTimeOfDay(cell).date).replace(/(?<=\d)(?:\.| ?r\.)$/, "");
  const match = /^(\d{1,2})([-/.]) ?(\d{1,2})\2 ?(\d{4}|\d{2})$/.exec(text);
  if (!match) {
    const day = parseEvident(text);
    return { dmy: day, mdy: day };
  }
  const [, first, , second, last] = match;
  const ymd = first.length === 2 && last.length === 2 ? dayOf(first, Number(second), Number(last)) : undefined;
  if (yearFirst && ymd !== undefined) return { dmy: ymd, mdy: ymd };
  return { dmy: dayOf(last, Number(second), Number(first)), mdy: dayOf(last, Number(first), Number(second)), ymd };
}

/** Whether a file's dates would scatter over many years if the year came last, but lie close together if it came first. */
export function looksYearFirst(scan: CellScan): boolean {
  const texts = new Set<string>();
  scan((_, text) => void (texts.size < DATES_SURVEYED && texts.add(text)));
  const short = [...texts].map((text) => parseDate(text)).filter(({ ymd }) => ymd !== undefined);
  const years = (days: (Day | null | undefined)[]): number => new Set(days.map((day) => day?.slice(0, 4))).size;
  const [first, last] = [years(short.map(({ ymd }) => ymd)), years(short.map(({ dmy, mdy }) => dmy ?? mdy))];
  return short.every(({ ymd }) => ymd) && first <= 2 && last >= 3;
}
