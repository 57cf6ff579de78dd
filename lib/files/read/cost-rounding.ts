import { count } from "@/lib/text/format";
import { quote } from "./faults";
import type { ReadOptions } from "./input";
import { moneyQuantity, type Quantity } from "./row";

export interface CostOptions extends ReadOptions {
  currencyDigits: number;
  /** With this, costs finer than the minor unit are rounded and it is told so. Without it, they are refused. */
  onRounded?: (notice: string) => void;
}

/** Keeps count of the costs that one file had rounded. */
export class CostRounding {
  readonly quantity: Quantity;
  private total = 0;
  private first = "";

  constructor(
    private readonly file: string,
    private readonly options: CostOptions,
  ) {
    const onRounded = options.onRounded && ((row: number, text: string): void => this.note(row, () => text));
    this.quantity = { ...moneyQuantity(options.currencyDigits), required: true, onRounded };
  }

  note(row: number, text: () => string): void {
    if (this.total++ === 0) this.first = `${quote(text())} in row ${row}`;
  }

  report(): void {
    if (this.total === 0) return;
    const rounded = `${count(this.total, "cost")} to ${count(this.options.currencyDigits, "decimal")}`;
    this.options.onRounded?.(`${this.file}: rounded ${rounded}, starting with ${this.first}.`);
  }
}
