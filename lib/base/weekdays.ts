import { type Day, toDate } from "./dates";

/** A weekday is its number in ISO 8601: Monday is 1 and Sunday 7. */
export const WEEKDAYS = [1, 2, 3, 4, 5, 6, 7];

const NAMES = ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"];
const GERMAN = ["Montag", "Dienstag", "Mittwoch", "Donnerstag", "Freitag", "Samstag", "Sonntag"];

export const weekdayName = (weekday: number): string => NAMES[weekday - 1];

export const shortWeekday = (weekday: number): string => weekdayName(weekday).slice(0, 3);

export function weekdayOf(day: Day): number {
  return ((toDate(day).getUTCDay() + 6) % 7) + 1;
}

/** "Mon-Fri" or "Mon Wed Fri", which `readWeekdays` reads again. */
export function writeWeekdays(weekdays: readonly number[]): string {
  const [first, last] = [weekdays[0], weekdays[weekdays.length - 1]];
  const isSpan = weekdays.length > 2 && last - first === weekdays.length - 1;
  return isSpan ? `${shortWeekday(first)}-${shortWeekday(last)}` : weekdays.map(shortWeekday).join(" ");
}

const PHRASES = new Map([
  ...["daily", "every day", "täglich"].map((phrase) => [phrase, WEEKDAYS] as const),
  ...["weekdays", "working days", "workdays"].map((phrase) => [phrase, WEEKDAYS.slice(0, 5)] as const),
]);

/** A name can be cut short, down to two letters. No two weekdays then look alike in English and German. */
function readOne(word: string): number | undefined {
  if (/^[1-7]$/.test(word)) return Number(word);
  const fits = (name: string): boolean => word.length > 1 && `${name.toLowerCase()}s`.startsWith(word);
  return word === "weds" ? 3 : WEEKDAYS.find((weekday) => [NAMES, GERMAN].some((names) => fits(names[weekday - 1])));
}

/** Reads names or numbers, listed or as spans: "Mon-Fri", "Mo, Mi, Fr", "135". Null if any part is not understood. */
export function readWeekdays(text: string): number[] | null {
  const plain = text.trim().toLowerCase();
  const phrase = PHRASES.get(plain);
  if (phrase) return [...phrase];
  const found = new Set<number>();
  const parts = plain
    .replace(/\.?\s*(?:[-–—]|\b(?:to|bis)\b)\s*/g, "-")
    .replace(/(?<=\d)(?=\d)/g, " ")
    .split(/[\s,;/+&|.]+/)
    .filter((part) => !["", "and", "und"].includes(part));
  for (const part of parts) {
    const ends = part.split("-").map(readOne);
    if (!ends.every((end) => end !== undefined)) return null;
    // "Mon-Wed-Fri" is a list. A span has two ends, and may run over the weekend.
    const length = ends.length === 2 ? ((ends[1] - ends[0] + 7) % 7) + 1 : 0;
    for (const weekday of ends) found.add(weekday);
    for (let step = 1; step < length; step++) found.add(((ends[0] + step - 1) % 7) + 1);
  }
  return WEEKDAYS.filter((weekday) => found.has(weekday));
}
