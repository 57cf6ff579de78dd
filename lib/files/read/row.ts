import { codeFault } from "@/lib/base/codes";
import type { Day } from "@/lib/base/dates";
import { MAX_MONEY, type Money } from "@/lib/base/money";
import { count } from "@/lib/text/format";
import { type Faults, quote } from "./faults";
import { toUnits, type Unit } from "./numbers";
import { meansNothing, isSpreadsheetError, isPlaceholderDay } from "./placeholders";
import { cleanCell, isStoredNumber } from "./sheet";
import { Spellings } from "./spellings";
import type { Tally } from "./tally";
import type { Cell, NumberKind, Values } from "./values";

export interface Quantity {
  kind: NumberKind;
  /** The decimals it may have. */
  digits: number;
  max: number;
  /** The unit that may follow the number. */
  unit?: Unit;
  /** Whether 0 is refused. */
  positive?: boolean;
  required?: boolean;
  /** With this, further decimals are rounded away and reported here. Without it, they are a fault. */
  onRounded?: (row: number, text: string) => void;
  /** Whether a sheet may have worked it out, so that further decimals are rounded away with a notice. */
  computed?: boolean;
}

export interface RowContext<Name extends string> {
  positions: ReadonlyMap<Name, number>;
  /** The columns in which NULL or a dash is a blank. */
  optional: ReadonlySet<Name>;
  /** The position of a column of currencies, or -1. */
  currencyAt: number;
  spellings: Spellings;
  values: Values;
  faults: Faults;
  tally: Tally;
}

export function moneyQuantity(currencyDigits: number): Quantity {
  return { kind: "money", digits: currencyDigits, max: Number(MAX_MONEY) / 10 ** currencyDigits };
}

/** One row of a table. Reading a faulty cell records the fault and gives null, so that the rest is still checked. */
export class Row<Name extends string> {
  private readonly mark: number;

  constructor(
    readonly number: number,
    readonly cells: readonly string[],
    private readonly context: RowContext<Name>,
  ) {
    this.mark = context.faults.mark;
  }

  get faulty(): boolean {
    return this.context.faults.mark > this.mark;
  }

  /** The first cell that holds anything, in whichever column. */
  get label(): string {
    return cleanCell(this.cells.find(cleanCell) ?? "");
  }

  /** Adds to the notice that says `what`, which names the first row and counts the others. */
  note(what: string): null {
    this.context.tally.add(what, this.number);
    return null;
  }

  fault(column: Name, cause: string): null {
    this.context.faults.add({ row: this.number, column, cause });
    return null;
  }

  /** "" where the cell is blank or the column absent. */
  text(column: Name): string {
    const position = this.context.positions.get(column);
    const text = position === undefined ? "" : cleanCell(this.cells[position] ?? "");
    if (!meansNothing(text) || !this.context.optional.has(column)) return text;
    return this.note(`read ${quote(text)} in the column ${column} as a blank`) ?? "";
  }

  code(column: Name, code: string = this.text(column)): string | null {
    const fault = codeFault(code);
    if (fault) return this.fault(column, fault);
    return this.refusePlaceholder(column, code) ? null : code;
  }

  /** Whether the text is what a program writes for a missing value, which is then a fault. */
  refusePlaceholder(column: Name, text: string): boolean {
    if (isSpreadsheetError(text)) this.fault(column, `it holds the spreadsheet error ${text}`);
    else if (meansNothing(text)) this.fault(column, `${quote(text)} stands for a missing value`);
    else return false;
    return true;
  }

  /** A code, with a notice if the file has spelt that carrier in another way before. */
  carrierCode(column: Name, text: string = this.text(column)): string | null {
    const code = this.code(column, text);
    const warning = code && this.context.spellings.meet(code);
    if (warning) this.note(warning);
    return code;
  }

  /** A whole number of 10^-digits, never negative. */
  units(column: Name, { kind, digits, max, unit, positive, required, onRounded, computed }: Quantity): number | null {
    const text = this.text(column);
    if (text === "") return required ? this.fault(column, "the value is missing") : null;
    const cell = this.cell(column, text);
    const decimal = this.context.values.number(cell, kind, unit);
    const currency = kind === "money" ? cleanCell(this.cells[this.context.currencyAt] ?? "") : "";
    if (decimal === null) return null;
    if (currency && !meansNothing(currency) && !this.context.values.sameCurrency(cell, currency)) return null;

    const { units, rounded } = toUnits(decimal, digits);
    const refuse = (cause: string): null => this.fault(column, `${quote(text)} ${cause}`);
    if (units < 0) return refuse("is negative");
    if (units / 10 ** digits > max) return refuse(`is above the limit of ${max.toLocaleString("en")}`);
    // Three decimals in a text may be thousands with the wrong mark.
    if (rounded && computed && (cell.stored || !/\.\d{3}$/.test(decimal)))
      this.note(`rounded ${column} to ${count(digits, "decimal")}`);
    else if (rounded && !onRounded) {
      return refuse(digits === 0 ? "is not a whole number" : `has more than ${count(digits, "decimal")}`);
    }
    if (positive && units === 0) return refuse(rounded ? "rounds to 0, and must be above it" : "must be above 0");
    if (rounded) onRounded?.(this.number, text);
    return units;
  }

  quantity(column: Name, quantity: Quantity): number | null {
    const units = this.units(column, quantity);
    return units === null ? null : units / 10 ** quantity.digits;
  }

  money(column: Name, currencyDigits: number): Money | null {
    const units = this.units(column, moneyQuantity(currencyDigits));
    return units === null ? null : BigInt(units);
  }

  degrees(column: Name, limit: number): number | null {
    const text = this.text(column);
    const decimal = text === "" ? null : this.context.values.number(this.cell(column, text), "degrees", "°");
    if (decimal === null) return null;
    const degrees = Number(decimal) || 0;
    return Math.abs(degrees) <= limit
      ? degrees
      : this.fault(column, `${quote(text)} is not from -${limit} to ${limit}`);
  }

  date(column: Name): Day | null {
    const text = this.text(column);
    return text === "" ? null : this.context.values.date({ row: this.number, column, text });
  }

  /** The day on which something happened, which 9999-12-31 or 1900-01-01 is not. */
  realDate(column: Name): Day | null {
    const day = this.date(column);
    return day && isPlaceholderDay(day) ? this.fault(column, `${day} is a placeholder, not a real date`) : day;
  }

  /** Two optional dates, the second not before the first. */
  dateRange(startColumn: Name, endColumn: Name): [start: Day | null, end: Day | null] {
    const [start, end] = [this.date(startColumn), this.date(endColumn)];
    if (start && end && end < start) this.fault(endColumn, `${end} is before ${startColumn}, ${start}`);
    return [start, end];
  }

  private cell(column: Name, text: string): Cell {
    const stored = isStoredNumber(this.cells[this.context.positions.get(column) ?? -1]);
    return { row: this.number, column, text, stored };
  }
}
