import { readFile, stat } from "node:fs/promises";
import type { DayRange } from "@/lib/base/dates";
import { AppError } from "@/lib/base/errors";
import { fromDecimal } from "@/lib/base/money";
import { parseDate } from "@/lib/files/read/dates";
import { LEG_COLUMNS } from "@/lib/files/read/distances";
import { fleetColumns } from "@/lib/files/read/fleets";
import { type InputFile, type Mapping, type ReadOptions, type ReadSettings, DATE_ORDERS } from "@/lib/files/read/input";
import { COST_TABLE_LIMITS, tooLarge } from "@/lib/files/read/limits";
import { TERMINAL_COLUMNS } from "@/lib/files/read/terminals";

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
  dateOrder:
    "Add --date-order dmy or --date-order mdy to say whether the day or the month comes first, or ymd for the year.",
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

const OTHER_FILES = { terminals: TERMINAL_COLUMNS, distances: LEG_COLUMNS, fleets: fleetColumns({}) };
const OTHER_FIELDS = Object.entries(OTHER_FILES).flatMap(([file, columns]) =>
  Object.keys(columns).map((field) => `${file}.${field}`),
);

/**
 * The options for a file beside the main one. It may be a sheet of the same workbook, and is found by its own headings.
 * `--column` names its fields as `distances.origin`, or plainly where the main file has no such field.
 */
export function optionsFor<Options extends ReadOptions>(file: keyof typeof OTHER_FILES, options: Options): Options {
  const own = Object.entries(options.mapping ?? {}).filter(([field]) => field.startsWith(`${file}.`));
  const mapping = Object.fromEntries(own.map(([field, heading]) => [field.slice(file.length + 1), heading]));
  const hints = { ...HINTS, sheet: undefined, mapping: `Name a field's column with --column ${file}.FIELD=HEADING.` };
  return { ...options, sheet: undefined, mapping, hints };
}

function mappingFrom(entries: readonly string[], fields: readonly string[]): Mapping {
  return Object.fromEntries(
    entries.map((entry) => {
      const [, field, heading] =
        /^([^=]+)=(.*)$/.exec(entry) ?? refuse(`--column must look like FIELD=HEADING, not "${entry}".`);
      const other = OTHER_FIELDS.find(
        (name) => name === field.toLowerCase() || name.endsWith(`.${field.toLowerCase()}`),
      );
      const isOwn = fields.includes(field.toLowerCase()) || !other;
      return [isOwn ? oneOf("The field in --column", field, fields) : other, heading || null];
    }),
  );
}

/** `fields` are those that `--column` may name. */
export function readingFrom(flags: ReadingFlags, fields: readonly string[]): ReadSettings {
  return {
    decimal: given(flags.decimal, (text) => oneOf("--decimal", text, ["point", "comma"])),
    dateOrder: given(flags["date-order"], (text) => oneOf("--date-order", text, DATE_ORDERS)),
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
