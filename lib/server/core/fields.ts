import { z } from "zod";
import { codeFault } from "@/lib/base/codes";
import type { Day } from "@/lib/base/dates";
import { AppError, type Problem } from "@/lib/base/errors";
import { fromDecimal, MAX_MONEY, toDecimal, type Money } from "@/lib/base/money";
import { offsetMinutes, onClocksOf } from "@/lib/base/time-zones";
import { readWeekdays } from "@/lib/base/weekdays";
import { isWallTime } from "@/lib/routing/clock";
import type { WallTime } from "@/lib/routing/types";
import { readClock } from "@/lib/settlement/orders/kept-fleets";

// Schemas for what users type. Each reads text, as a form sends it, and words its faults with the field's label.

/** What a use case receives: nothing about it is trusted yet. */
export type Input = Record<string, unknown>;

/** `read` returns the value, or calls `refuse` with the cause. */
function field<T>(read: (text: string, refuse: (cause: string) => never) => T): z.ZodType<T> {
  return z
    .unknown()
    .optional()
    .transform((raw, context) => {
      const text = ["string", "number", "boolean"].includes(typeof raw) ? String(raw) : "";
      return read(text.trim(), (cause) => {
        context.addIssue({ code: "custom", message: cause });
        return z.NEVER;
      });
    });
}

const quote = (text: string): string => `"${text.length > 40 ? `${text.slice(0, 40)}…` : text}"`;

/** Null when left blank. */
export function optional<T>(schema: z.ZodType<T>): z.ZodType<T | null> {
  const blankToNull = (raw: unknown): unknown => (String(raw ?? "").trim() === "" ? null : raw);
  return z.unknown().optional().transform(blankToNull).pipe(schema.nullable());
}

/** PostgreSQL takes neither a NUL nor half of a surrogate pair, both of which JSON can carry. */
export const canBeStored = (value: string): boolean => !/[\0\p{Cs}]/u.test(value);

export function text(label: string, most = 200): z.ZodType<string> {
  return field((value, refuse) => {
    if (value === "") return refuse(`${label} is missing.`);
    if (value.length > most) return refuse(`${label} can have at most ${most} characters.`);
    return !canBeStored(value) ? refuse(`${label} holds a character that cannot be stored.`) : value;
  });
}

export function id(): z.ZodType<string> {
  return text("The record's id", 100);
}

export function code(label: string): z.ZodType<string> {
  return field((value, refuse) => {
    const fault = codeFault(value);
    return fault ? refuse(value === "" ? `${label} is missing.` : `${label}: ${fault}.`) : value;
  });
}

export function choice<const T extends string>(label: string, options: readonly T[]): z.ZodType<T> {
  return field(
    (value, refuse) =>
      options.find((option) => option === value) ?? refuse(`${label} must be one of: ${options.join(", ")}.`),
  );
}

export function flag(): z.ZodType<boolean> {
  return field((value) => value === "on" || value === "true");
}

export function day(label: string): z.ZodType<Day> {
  return field((value, refuse) => {
    if (value === "") return refuse(`${label} is missing.`);
    const isSound = z.iso.date().safeParse(value).success && value >= "1900" && value < "2200";
    return isSound
      ? value
      : refuse(`${label} must be a date from 1900 to 2199, written like 2026-03-31, not ${quote(value)}.`);
  });
}

/** A time of day, as "06:00". */
export function clock(label: string): z.ZodType<string> {
  return field(
    (value, refuse) =>
      readClock(value) ??
      refuse(value === "" ? `${label} is missing.` : `${label} must be a time such as 06:00, not ${quote(value)}.`),
  );
}

/** A time on the alliance's clocks. A day alone stands for `clockOfDay` on it, and an offset is converted by `timeZone`. */
export function wallTime(label: string, clockOfDay: string, timeZone: string | null): z.ZodType<WallTime> {
  return field((value, refuse) => {
    const [, date, time = clockOfDay, suffix = ""] =
      /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(?::\d\d(?:\.\d+)?)? ?(.*))?$/.exec(value) ?? [];
    const [written, offset] = [`${date}T${time}`, offsetMinutes(suffix)];
    if (!isWallTime(written) || (suffix !== "" && offset === null))
      return refuse(`${label} must be a time such as 2026-03-02T07:30, not ${quote(value)}.`);
    if (offset === null) return written;
    return timeZone
      ? onClocksOf(timeZone, written, offset)
      : refuse(`${label} has an offset from UTC, but the admin has not set the alliance's time zone in Settings.`);
  });
}

/** Blank means none. A list of names will do too. */
export function weekdayList(label: string): z.ZodType<number[]> {
  return z.preprocess(
    (raw) => (Array.isArray(raw) ? raw.join(" ") : raw),
    field(
      (value, refuse) =>
        readWeekdays(value) ?? refuse(`${label} must be written like Mon Wed Fri, not ${quote(value)}.`),
    ),
  );
}

export function email(): z.ZodType<string> {
  return field((value, refuse) =>
    value.length <= 254 && z.email().safeParse(value).success
      ? value.toLowerCase()
      : refuse(value === "" ? "Email is missing." : `${quote(value)} is not an email address.`),
  );
}

interface Bounds {
  digits: number;
  min?: number;
  max: number;
}

/** A plain decimal, kept as text. */
export function decimal(label: string, { digits, min = 0, max }: Bounds): z.ZodType<string> {
  return field((value, refuse) => {
    if (value === "") return refuse(`${label} is missing.`);
    if (!/^-?\d+(\.\d+)?$/.test(value))
      return refuse(
        `${label} must be a number, not ${quote(value)}.${/^[\d.,]+$/.test(value) ? " Write it without thousands separators." : ""}`,
      );
    // Where three decimals cannot be meant, 12.500 is twelve and a half thousand as another country writes it.
    if (digits < 3 && /^-?[1-9]\d{0,2}\.\d\d0$/.test(value))
      return refuse(
        `${label} has three decimals. If you mean ${value.replace(".", "")}, write it without a separator.`,
      );
    if (Number(value) < 0 && min >= 0) return refuse(`${label} cannot be negative.`);
    if (fromDecimal(value, digits) === null) {
      return refuse(
        digits === 0 ? `${label} must be a whole number.` : `${label} can have at most ${digits} decimals.`,
      );
    }
    if (Number(value) < min) return refuse(`${label} must be at least ${min}.`);
    return Number(value) > max ? refuse(`${label} can be at most ${max}.`) : value;
  });
}

export function number(label: string, bounds: Bounds): z.ZodType<number> {
  return decimal(label, bounds).transform(Number);
}

export function money(label: string, digits: number): z.ZodType<Money> {
  const max = Number(toDecimal(MAX_MONEY, digits));
  return decimal(label, { digits, max }).transform((value) => fromDecimal(value, digits) ?? 0n);
}

export function taxRateField(label: string): z.ZodType<string> {
  return decimal(label, { digits: 2, min: 0.01, max: 99 });
}

export function currencyField(label: string): z.ZodType<string> {
  return field((value, refuse) =>
    Intl.supportedValuesOf("currency").includes(value.toUpperCase())
      ? value.toUpperCase()
      : refuse(`${label} must be a code such as PLN, not ${quote(value)}.`),
  );
}

const NOTHING_SAVED = "Nothing was saved.";

export function invalid(problems: Problem[]): AppError {
  const shown = problems.slice(0, 50);
  const more =
    problems.length > shown.length ? ` These are the first ${shown.length} of ${problems.length} faults.` : "";
  return new AppError("invalid", NOTHING_SAVED + more, shown);
}

/** A fault in one field of a form. */
export function invalidField(column: string, cause: string): AppError {
  return invalid([{ column, cause }]);
}

/** Checks `input`, naming each faulty field, and its row where it is part of a list. */
export function parse<Shape extends z.ZodRawShape>(shape: Shape, input: Input): z.output<z.ZodObject<Shape>> {
  const result = z.object(shape).safeParse(input);
  if (result.success) return result.data;
  throw invalid(problemsOf(result.error));
}

export function problemsOf({ issues }: z.ZodError): Problem[] {
  return issues.map(({ path, message }) => {
    const index = path.find((step) => typeof step === "number");
    return {
      row: index === undefined ? undefined : index + 1,
      column: path.findLast((step) => typeof step === "string"),
      cause: message,
    };
  });
}
