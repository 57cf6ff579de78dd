import { z } from "zod";
import { toDay, type Day } from "@/lib/base/dates";
import { sha256 } from "@/lib/base/digest";
import { fromDecimal, toDecimal, type Money } from "@/lib/base/money";
import { writeWeekdays } from "@/lib/base/weekdays";
import { formatsFor, type FormatSettings } from "@/lib/text/format";

/** One value of an event: what a use case hands over, how the log stores it, and how it reads on the page. */
export interface Kept<Given> {
  label: string;
  store: (given: never, settings: FormatSettings) => unknown;
  show: (stored: unknown, settings: FormatSettings) => string;
  /** Only for the type checker. */
  given?: [Given];
}

export type KeptFields = Record<string, Kept<unknown>>;

type GivenFor<Field extends KeptFields[string]> = NonNullable<Field["given"]>[0];

/** What must be handed over for these fields. A whole database row will do: only the named fields are stored. */
export type GivenValues<Fields extends KeptFields> = {
  [Key in keyof Fields as undefined extends GivenFor<Fields[Key]> ? never : Key]: GivenFor<Fields[Key]>;
} & {
  [Key in keyof Fields as undefined extends GivenFor<Fields[Key]> ? Key : never]?: GivenFor<Fields[Key]>;
};

export type StoredValues = Record<string, unknown>;

const LONGEST_TEXT = 2_000;
const LONGEST_LIST = 500;

export function storeValues(fields: KeptFields, given: object, settings: FormatSettings): StoredValues {
  return Object.fromEntries(
    Object.entries(fields).map(([key, { store }]) => {
      const value = (given as Record<string, never>)[key] ?? null;
      return [key, value === null ? null : store(value, settings)];
    }),
  );
}

function asWritten(stored: unknown): string {
  return typeof stored === "string" ? stored : JSON.stringify(stored);
}

/** "" for a blank. Entries outlive the catalogue, so a value that it no longer knows shows as it was written. */
export function showValue(field: KeptFields[string] | undefined, stored: unknown, settings: FormatSettings): string {
  if (stored === null || stored === undefined) return "";
  return field ? field.show(stored, settings) : asWritten(stored);
}

function kind<Given, Stored>(
  schema: z.ZodType<Stored>,
  store: (given: Given, settings: FormatSettings) => Stored,
  show: (stored: Stored, settings: FormatSettings) => string,
): (label: string) => Kept<Given | null> {
  return (label) => ({
    label,
    store,
    show: (stored, settings) => {
      const { success, data } = schema.safeParse(stored);
      return success ? show(data, settings) : asWritten(stored);
    },
  });
}

/** Cuts by code point, since half of a surrogate pair is no text. */
const cut = (text: string): string =>
  text.length > LONGEST_TEXT ? `${[...text].slice(0, LONGEST_TEXT).join("")}…` : text;

/** A decimal may come as text, or as Prisma's own class. */
type Numeric = number | string | { toFixed(): string };

const DECIMAL = z.string().regex(/^-?\d+(\.\d+)?$/);

/** The kinds of value. None takes a secret, an object at large or anything unbounded. */
export const kept = {
  text: kind<string, string>(z.string(), cut, String),
  flag: kind<boolean, boolean>(z.boolean(), Boolean, (isSet) => (isSet ? "Yes" : "No")),
  number: kind<Numeric, number>(z.number(), Number, (value, settings) => formatsFor(settings).number(value)),
  /** With all of its digits, as a coordinate needs. */
  exact: kind<number, number>(z.number(), Number, String),
  distance: kind<number, number>(z.number(), Number, (value, settings) => {
    const formats = formatsFor(settings);
    return `${formats.number(value)} ${formats.units.distance}`;
  }),
  rate: kind<Numeric, number>(z.number(), Number, (value, settings) => formatsFor(settings).rate(value.toFixed(4))),
  /** Stored in major units, so that a search for 842.50 finds it. */
  money: kind<Money, string>(
    DECIMAL,
    (amount, { currencyDigits }) => toDecimal(amount, currencyDigits),
    (text, settings) => {
      const amount = fromDecimal(text, settings.currencyDigits);
      return amount === null ? text : formatsFor(settings).money(amount);
    },
  ),
  day: kind<Date | Day, Day>(
    z.iso.date(),
    (day) => (typeof day === "string" ? day : toDay(day)),
    (day, settings) => formatsFor(settings).day(day),
  ),
  weekdays: kind<readonly number[], string>(z.string(), writeWeekdays, String),
  list: kind<readonly string[], string[]>(
    z.array(z.string()),
    (items) =>
      items.length > LONGEST_LIST
        ? [...items.slice(0, LONGEST_LIST).map(cut), `+${items.length - LONGEST_LIST}`]
        : items.map(cut),
    (items) => items.join(items.some((item) => item.includes(" ")) ? "\n" : ", "),
  ),
  file: kind<{ name: string } & ({ bytes: Uint8Array } | { digest: string }), { name: string; sha256: string }>(
    z.object({ name: z.string(), sha256: z.string() }),
    (file) => ({ name: cut(file.name), sha256: "digest" in file ? file.digest : sha256(file.bytes) }),
    (file) => `${file.name}\nSHA-256 ${file.sha256}`,
  ),

  /** Stored by its key, and shown by its name. */
  choice<Key extends string>(label: string, names: Record<Key, string>): Kept<Key | null> {
    const show = (key: string): string => (Object.hasOwn(names, key) ? names[key as Key] : key);
    return kind<Key, string>(z.string(), String, show)(label);
  },

  /** A short table, such as one row for each member. */
  rows<Fields extends KeptFields>(label: string, fields: Fields): Kept<readonly GivenValues<Fields>[] | null> {
    return kind<readonly GivenValues<Fields>[], StoredValues[]>(
      z.array(z.record(z.string(), z.unknown())),
      (rows, settings) => rows.slice(0, LONGEST_LIST).map((row) => storeValues(fields, row, settings)),
      (rows, settings) =>
        rows
          .map((row) =>
            Object.entries(fields)
              .map(([key, field]) => [field.label, showValue(field, row[key], settings)])
              .flatMap(([name, value]) => (value ? `${name} ${value}`.trim() : []))
              .join(", "),
          )
          .join("\n"),
    )(label);
  },

  /** May be left out. */
  maybe<Given>(field: Kept<Given>): Kept<Given | undefined> {
    return field;
  },
};
