import { readFile, stat } from "node:fs/promises";
import type { DayRange } from "@/lib/base/dates";
import { AppError } from "@/lib/base/errors";
import { fromDecimal } from "@/lib/base/money";
import { parseDate } from "@/lib/files/read/dates";
import type { InputFile, Mapping, ReadOptions, ReadSettings } from "@/lib/files/read/input";
import { COST_TABLE_LIMITS, tooLarge } from "@/lib/files/read/limits";

export const TEXT = { type: "string" } as const;
export const SWITCH = { type: "boolean" } as const;

/** The flags that every command that reads a table shares. */
export const READING_FLAGS = {
  decimal: TEXT,
  "date-order": TEXT,
  encoding: TEXT,
  "distance-unit": TEXT,
  sheet: TEXT,
  column: { type: "string", multiple: true },
} as const;

export type ReadingFlags = { [Flag in keyof typeof READING_FLAGS]?: Flag extends "column" ? string[] : string };

export const HINTS: Required<ReadOptions>["hints"] = {
  decimal: "Add --decimal point or --decimal comma to say which decimal mark the file uses.",
  dateOrder: "Add --date-order dmy or --date-order mdy to say whether the day or the month comes first.",
  encoding: "Save the file as CSV UTF-8, or name its encoding, as in --encoding windows-1250.",
  sheet: "Add --sheet NAME.",
  distanceUnit: "Add --distance-unit km or --distance-unit mi.",
};

const FILE_ERRORS: Record<string, string> = {
  ENOENT: "there is no such file",
  EISDIR: "this is a folder, not a file",
  EACCES: "you are not allowed to read it",
};

export function refuse(message: string): never {
  throw new AppError("invalid", message);
}

export function oneOf<Choice extends string>(flag: string, text: string, choices: readonly Choice[]): Choice {
  const choice = choices.find((name) => name === text.toLowerCase());
  return choice ?? refuse(`${flag} must be one of ${choices.join(", ")}, not "${text}".`);
}

export function given<Value>(text: string | undefined, read: (text: string) => Value): Value | undefined {
  return text === undefined ? undefined : read(text);
}

export function periodFrom(text: string): DayRange {
  const days = text.split("..");
  if (days.length !== 2 || days.some((day) => parseDate(day).dmy !== day) || days[1] < days[0]) {
    refuse(`--period must be two dates in order, such as 2026-01-01..2026-03-31, not "${text}".`);
  }
  return { startsOn: days[0], endsOn: days[1] };
}

/** A plain decimal, kept as text so that pricing stays exact. */
export function decimalFlag(name: string, text: string, min: number, max: number): string {
  const plain = text.replace(/^\.(?=\d)/, "0.");
  if (fromDecimal(plain, 4) !== null && Number(plain) >= min && Number(plain) <= max) return plain;
  return refuse(`${name} must be a number from ${min} to ${max} with a point and at most 4 decimals, not "${text}".`);
}

/** The parser keeps only the last, so a second --lanes would quietly drop the first file. */
export function refuseRepeated(tokens: readonly { kind: string; name?: string }[], flags: readonly string[]): void {
  const named = tokens.map(({ name }) => name);
  const repeated = flags.find((flag) => named.indexOf(flag) !== named.lastIndexOf(flag));
  if (repeated) refuse(`--${repeated} can be given only once.`);
}

function mappingFrom(entries: readonly string[], fields: readonly string[]): Mapping {
  return Object.fromEntries(
    entries.map((entry) => {
      const [, field, heading] =
        /^([^=]+)=(.*)$/.exec(entry) ?? refuse(`--column must look like FIELD=HEADING, not "${entry}".`);
      return [oneOf("The field in --column", field, fields), heading || null];
    }),
  );
}

/** `fields` are those that `--column` may name. */
export function readingFrom(flags: ReadingFlags, fields: readonly string[]): ReadSettings {
  return {
    decimal: given(flags.decimal, (text) => oneOf("--decimal", text, ["point", "comma"])),
    dateOrder: given(flags["date-order"], (text) => oneOf("--date-order", text, ["dmy", "mdy"])),
    distanceUnit: given(flags["distance-unit"], (text) => oneOf("--distance-unit", text, ["km", "mi"])),
    encoding: flags.encoding,
    sheet: flags.sheet,
    mapping: mappingFrom(flags.column ?? [], fields),
  };
}

/** A file of more than `mostBytes` is refused unread. */
export async function openFile(path: string, mostBytes: number = COST_TABLE_LIMITS.bytes): Promise<InputFile> {
  let cause = tooLarge(mostBytes);
  try {
    if ((await stat(path)).size <= mostBytes) return { name: path, bytes: await readFile(path) };
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    cause = FILE_ERRORS[code] ?? message;
  }
  throw new AppError("invalid", "A file cannot be read.", [{ file: path, cause }]);
}
