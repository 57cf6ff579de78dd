import { type Day, toDate } from "@/lib/base/dates";
import { type CellScan, Convention } from "./convention";
import { currencyCode } from "./currencies";
import { type DateReadings, parseDate, looksYearFirst } from "./dates";
import { type Faults, quote } from "./faults";
import { type AmbiguousSetting, ask, type Question, type ReadOptions, type DateOrder } from "./input";
import { type DecimalMark, type Numeral, parseNumeral, toUnits, type Unit } from "./numbers";

export interface Cell {
  row: number;
  column: string;
  text: string;
  /** Whether a workbook stores it as a number. */
  stored?: boolean;
}

/** What a column holds, where that rules out one reading of `1,234`: no count is 1.234, and no latitude is 1234. */
export type NumberKind = "money" | "count" | "measure" | "degrees";

const DATES_KEPT = 10_000;
const LONG_DATE = new Intl.DateTimeFormat("en-GB", { dateStyle: "long", timeZone: "UTC" });
const FIRST: Record<DateOrder, string> = { dmy: "day", mdy: "month", ymd: "year" };

function dateChoice(order: DateOrder, day: Day | null | undefined): Question["choices"] {
  return day ? [{ value: order, label: `${LONG_DATE.format(toDate(day))} (${FIRST[order]} first)` }] : [];
}

/** Turns one file's cells into numbers and dates. A cell that it cannot read gives null, and a fault. */
export class Values {
  private readonly marks: Convention<DecimalMark>;
  private readonly orders: Convention<"dmy" | "mdy">;
  /** The first currency sign and the first currency code seen. A sign cannot be compared with a code. */
  private readonly currencies = new Map<boolean, { currency: string; row: number }>();
  /** A long file has the same few dates in row after row. */
  private readonly dates = new Map<string, DateReadings>();
  private readonly hints = new Map<string, string>();
  private mayBeYearFirst: boolean | undefined;

  constructor(
    private readonly scans: { number: CellScan; date: CellScan },
    private readonly plain: boolean,
    private readonly options: ReadOptions,
    private readonly faults: Faults,
  ) {
    this.marks = new Convention(["point", "comma"], parseNumeral, scans.number, options.decimal);
    this.orders = new Convention(
      ["dmy", "mdy"],
      (text) => this.readDate(text),
      scans.date,
      options.dateOrder === "ymd" ? undefined : options.dateOrder,
    );
  }

  get mayHaveDecimalComma(): boolean {
    return this.marks.inUse("comma");
  }

  /** As a plain decimal. */
  number(cell: Cell, kind: NumberKind, unit?: Unit): string | null {
    const numeral = parseNumeral(cell.text);
    const { point, comma, currency } = numeral;
    if (cell.stored && point !== null) return point;
    const foreign = (currency !== "" && kind !== "money") || (numeral.unit !== undefined && numeral.unit !== unit);
    if ((point === null && comma === null) || foreign) {
      return this.refuse(cell, "is not a number");
    }
    if (currency !== "" && !this.sameCurrency(cell, currency)) return null;
    if (point === comma) return point;

    const proven = this.marks.proofIn(numeral);
    if (proven) return this.consistent(this.marks, cell, proven, "decimal mark") ? numeral[proven] : null;
    const mark = this.markFor(cell, numeral, kind);
    if (mark) return numeral[mark];
    const [small, large] = [Number(point), Number(comma)].sort((a, b) => Math.abs(a) - Math.abs(b));
    const hint = this.askOnce("decimal", cell, () => [
      { value: "point", label: `${Number(point)} (decimal point)` },
      { value: "comma", label: `${Number(comma)} (decimal comma)` },
    ]);
    return this.refuse(cell, `could mean ${large} or ${small}. ${hint}`);
  }

  date(cell: Cell): Day | null {
    const readings = this.readDate(cell.text);
    const { dmy, mdy, ymd } = readings;
    if (ymd && this.options.dateOrder === undefined && (this.mayBeYearFirst ??= looksYearFirst(this.scans.date))) {
      const hint = this.askOnce("dateOrder", cell, () =>
        (["ymd", "dmy", "mdy"] as const).flatMap((order) => dateChoice(order, readings[order])),
      );
      return this.refuse(cell, `could have its year first, and mean ${ymd}. ${hint}`);
    }
    if (dmy === null && mdy === null)
      return this.refuse(cell, "is not a date. Check that the day exists, or write it as YYYY-MM-DD.");
    if (dmy === mdy) return dmy;

    const proven = this.orders.proofIn(readings);
    if (proven) return this.consistent(this.orders, cell, proven, "order of day and month") ? readings[proven] : null;
    const evidence = this.orders.evidenceFor(cell.column);
    if (evidence.length === 1) return readings[evidence[0]];
    // Wherever dates are written with dots, the day comes first.
    if (evidence.length === 0 && /^\d+\./.test(cell.text)) return dmy;
    const hint = this.askOnce("dateOrder", cell, () => [...dateChoice("dmy", dmy), ...dateChoice("mdy", mdy)]);
    return this.refuse(cell, `could mean ${dmy} or ${mdy}. ${hint}`);
  }

  private readDate(text: string): DateReadings {
    const readings = this.dates.get(text) ?? parseDate(text, this.options.dateOrder === "ymd");
    if (this.dates.size < DATES_KEPT) this.dates.set(text, readings);
    return readings;
  }

  private askOnce(setting: AmbiguousSetting, { row, text }: Cell, choices: () => Question["choices"]): string {
    const question = `What does ${quote(text)} in row ${row} mean?`;
    const hint = this.hints.get(setting) ?? ask({ setting, question, choices: choices() }, this.options);
    this.hints.set(setting, hint);
    return hint;
  }

  /** For a number with one separator and three digits after it. */
  private markFor({ column, text }: Cell, numeral: Numeral, kind: NumberKind): DecimalMark | undefined {
    const [written, other]: DecimalMark[] = text.includes(",") ? ["comma", "point"] : ["point", "comma"];
    if (kind === "degrees") return written;
    const evidence = this.marks.evidenceFor(column);
    if (evidence.length > 0) return evidence.length === 1 ? evidence[0] : undefined;
    if (this.plain && written === "point" && numeral.currency === "" && !numeral.unit) return written;
    // A count has no fraction. That is enough only where the file's format also expects this separator.
    const expected = this.plain === (written === "comma");
    return kind === "count" && expected && toUnits(numeral[written] ?? "", 0).rounded ? other : undefined;
  }

  private consistent<Way extends string>(convention: Convention<Way>, cell: Cell, way: Way, what: string): boolean {
    const other = convention.contradiction(cell.column, way, cell.row, cell.text);
    if (other) this.refuse(cell, `has another ${what} than ${quote(other.text)} in row ${other.row}`);
    return !other;
  }

  /** Records a fault if an earlier amount of the file was in another currency. */
  sameCurrency(cell: Cell, written: string): boolean {
    const currency = currencyCode(written);
    const isCode = /^[A-Z]{3}$/.test(currency);
    // A sign such as $ may be any of several codes, but it is not the € or £ of another row.
    if (currency !== written && !/^\p{L}{3,4}$/u.test(written) && !this.agrees(cell, written, false)) return false;
    if (isCode && !this.currencies.has(true)) this.options.onCurrency?.(currency);
    return this.agrees(cell, currency, isCode);
  }

  private agrees(cell: Cell, currency: string, isCode: boolean): boolean {
    const first = this.currencies.get(isCode) ?? { currency, row: cell.row };
    this.currencies.set(isCode, first);
    if (first.currency === currency) return true;
    this.refuse(cell, `is in ${currency}, but row ${first.row} is in ${first.currency}. Use one currency throughout.`);
    return false;
  }

  private refuse({ row, column, text }: Cell, cause: string): null {
    this.faults.add({ row, column, cause: `${quote(text)} ${cause}` });
    return null;
  }
}
