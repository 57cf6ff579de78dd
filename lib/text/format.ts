import { isWholeMonth, toDate, type Day, type DayRange } from "@/lib/base/dates";
import { toDecimal, type Money } from "@/lib/base/money";
import { UNIT_NAMES, type UnitNames, type Units, fromKg } from "@/lib/base/units";

export interface FormatSettings {
  locale: string;
  currency: string;
  currencyDigits: number;
  units?: Units;
  /** For moments. Without it they are given in UTC. */
  timeZone?: string | null;
}

export interface Formats {
  units: UnitNames;
  /** A number is taken as unrounded minor units. */
  money(amount: Money | number): string;
  /** For chart axes: an amount in major units, shortened. */
  compactMoney(major: number): string;
  number(value: number, digits?: number): string;
  /** With the word: "1 pallet", "2.5 pallets". */
  pallets(amount: number, digits?: number): string;
  /** `part / whole`, or a dash where there is no whole. */
  percent(part: Money | number, whole?: Money | number): string;
  day(day: Day): string;
  period(range: DayRange): string;
  shortPeriod(range: DayRange): string;
  moment(date: Date): string;
  /** A time on the alliance's own clocks, such as 2026-03-02T07:30, without its year. */
  wallTime(time: string): string;
  /** Given in kg, and shown in the alliance's unit. */
  weight(kg: number): string;
  /** A tariff rate, which may have more decimals than the currency. */
  rate(decimal: string): string;
  /** Major units as a double: for drawing, never for arithmetic. */
  major(amount: Money | number): number;
}

type Decimal = Intl.StringNumericLiteral;

function build({ locale, currency, currencyDigits, units = "metric", timeZone }: FormatSettings): Formats {
  const inCurrency = (options: Intl.NumberFormatOptions): Intl.NumberFormat =>
    new Intl.NumberFormat(locale, { style: "currency", currency, ...options });
  // Dates stand in English sentences, so another language gives them its order and marks, but not its words.
  const isEnglish = locale.startsWith("en");
  const inUtc = (options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat =>
    new Intl.DateTimeFormat(isEnglish || options.month === "2-digit" ? locale : "en-GB", {
      timeZone: "UTC",
      ...options,
    });

  const money = inCurrency({ minimumFractionDigits: currencyDigits, maximumFractionDigits: currencyDigits });
  const rate = inCurrency({ minimumFractionDigits: currencyDigits, maximumFractionDigits: 4 });
  const compact = inCurrency({ notation: "compact", minimumFractionDigits: 0, maximumFractionDigits: 1 });
  const percent = new Intl.NumberFormat(locale, {
    style: "percent",
    minimumFractionDigits: 1,
    maximumFractionDigits: 1,
  });
  const number = new Intl.NumberFormat(locale, { maximumFractionDigits: 4 });
  const fixed: Intl.NumberFormat[] = [];
  const withDigits = (digits: number): Intl.NumberFormat =>
    (fixed[digits] ??= new Intl.NumberFormat(locale, { minimumFractionDigits: digits, maximumFractionDigits: digits }));
  const day = inUtc(isEnglish ? { dateStyle: "medium" } : { day: "2-digit", month: "2-digit", year: "numeric" });
  const month = inUtc({ month: "long", year: "numeric" });
  const shortMonth = inUtc({ month: "short", year: "2-digit" });
  const dayOfYear = inUtc({ day: "numeric", month: "short" });
  const dayNames = new Map<Day, string>();
  const zone = timeZone ?? "UTC";
  const clock = new Intl.DateTimeFormat(isEnglish ? locale : "en-GB", {
    timeZone: zone,
    hour: "numeric",
    minute: "2-digit",
    timeZoneName: "short",
  });
  const localDay = new Intl.DateTimeFormat("sv", { timeZone: zone });

  return {
    units: UNIT_NAMES[units],
    money: (amount) =>
      money.format(
        toDecimal(typeof amount === "bigint" ? amount : BigInt(Math.round(amount)), currencyDigits) as Decimal,
      ),
    compactMoney: (major) => compact.format(major),
    number: (value, digits) => (digits === undefined ? number : withDigits(digits)).format(value),
    pallets(amount, digits) {
      const shown = (digits === undefined ? number : withDigits(digits)).format(amount);
      return `${shown} ${shown === "1" ? "pallet" : "pallets"}`;
    },
    percent: (part, whole = 1) => (Number(whole) === 0 ? "–" : percent.format(Number(part) / Number(whole))),
    day: (value) => day.format(toDate(value)),
    period: (range) =>
      isWholeMonth(range)
        ? month.format(toDate(range.startsOn))
        : day.formatRange(toDate(range.startsOn), toDate(range.endsOn)),
    shortPeriod: (range) => (isWholeMonth(range) ? shortMonth : day).format(toDate(range.startsOn)),
    moment: (date) => `${day.format(toDate(localDay.format(date)))}, ${clock.format(date)}`,
    wallTime(time) {
      // A long list of orders has the same few days again and again.
      const date = time.slice(0, 10);
      if (!dayNames.has(date)) dayNames.set(date, dayOfYear.format(toDate(date)));
      return `${dayNames.get(date)} ${time.slice(11)}`;
    },
    weight: (kg) => `${number.format(fromKg(kg, units))} ${UNIT_NAMES[units].weight}`,
    rate: (decimal) => rate.format(decimal as Decimal),
    major: (amount) => Number(amount) / 10 ** currencyDigits,
  };
}

const built = new Map<string, Formats>();

/** Money, numbers and dates as the alliance's locale writes them. */
export function formatsFor(settings: FormatSettings): Formats {
  const key = `${settings.locale} ${settings.currency} ${settings.currencyDigits} ${settings.units} ${settings.timeZone}`;
  const formats = built.get(key) ?? build(settings);
  built.set(key, formats);
  return formats;
}

export function count(amount: number, noun: string, plural = `${noun}s`): string {
  return `${amount.toLocaleString("en")} ${amount === 1 ? noun : plural}`;
}

/** "A, B and C", cut short after `most` names. */
export function listOf(names: readonly string[], most = 8): string {
  const shown = names.length > most ? [...names.slice(0, most - 1), `${names.length - most + 1} more`] : names;
  return new Intl.ListFormat("en-GB").format(shown);
}
