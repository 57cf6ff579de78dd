import { count } from "@/lib/text/format";

/** Keeps what happened in many rows down to one notice each. */
export class Tally {
  private readonly entries = new Map<string, { first: number; last: number; rows: number }>();

  add(what: string, row: number): void {
    const entry = this.entries.get(what);
    if (!entry) this.entries.set(what, { first: row, last: row, rows: 1 });
    else if (entry.last !== row) Object.assign(entry, { last: row, rows: entry.rows + 1 });
  }

  notices(): string[] {
    return [...this.entries].map(
      ([what, { first, rows }]) =>
        `${what} (${rows === 1 ? `row ${first}` : `${count(rows, "row")}, from row ${first}`}).`,
    );
  }
}
