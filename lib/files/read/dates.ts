import { addDays, type Day, toDay } from "@/lib/base/dates";

/** The day that a cell means in each order, or null where it cannot be read that way. */
export type DateReadings = Record<"dmy" | "mdy", Day | null>;

const TIME_OF_DAY = /(?:T|,?\s+)\d{1,2}:\d{2}(?::\d{2}(?:\.\d+)?)?\s*(?:[AP]M|Z|UTC|[-+]\d{2}(?::?\d{2})?)?$/i;
const MONTH_LOCALES = ["en", "de", "fr", "es", "it", "nl"];
const LONGEST_DATE = 60;
/** Excel counts days from here. Five digits reach from 1927 to 2173. */
export const EXCEL_EPOCH: Day = "1899-12-30";

let monthNames: [name: string, month: number][] | undefined;

/** The month whose name, in any of the languages, begins with `word`. */
function monthNamed(word: string): number {
  monthNames ??= MONTH_LOCALES.flatMap((locale) => {
    const format = new Intl.DateTimeFormat(locale, { month: "long", timeZone: "UTC" });
    return Array.from({ length: 12 }, (_, at): [string, number] => [
      format.format(Date.UTC(2000, at)).toLowerCase(),
      at + 1,
    ]);
  });
  const months = new Set(monthNames.filter(([name]) => name.startsWith(word)).map(([, month]) => month));
  return months.size === 1 ? [...months][0] : NaN;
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

  const words = text
    .toLowerCase()
    .replace(/^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? +/, "")
    .replace(/(?<=\d)(?:st|nd|rd|th|er)\b| de(?= )/g, "");
  const named =
    /^(?<day>\d{1,2})[-./ ]*(?<month>\p{L}{3,})[-./, ]*(?<year>\d{4}|\d{2})$/u.exec(words) ??
    /^(?<month>\p{L}{3,})[-./ ]*(?<day>\d{1,2})[-./, ]+(?<year>\d{4}|\d{2})$/u.exec(words);
  return named?.groups ? dayOf(named.groups.year, monthNamed(named.groups.month), Number(named.groups.day)) : null;
}

/** `time` is "" where the cell has none. */
export function splitTimeOfDay(cell: string): { date: string; time: string } {
  const at = TIME_OF_DAY.exec(cell)?.index ?? cell.length;
  return { date: cell.slice(0, at), time: cell.slice(at) };
}

export function parseDate(cell: string): DateReadings {
  if (cell.length > LONGEST_DATE) return { dmy: null, mdy: null };
  const text = splitTimeOfDay(cell).date;
  const match = /^(\d{1,2})([-/.]) ?(\d{1,2})\2 ?(\d{4}|\d{2})$/.exec(text);
  if (!match) {
    const day = parseEvident(text);
    return { dmy: day, mdy: day };
  }
  const [, first, , second, year] = match;
  return { dmy: dayOf(year, Number(second), Number(first)), mdy: dayOf(year, Number(first), Number(second)) };
}
