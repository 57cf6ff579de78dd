import pg from "pg";
import { until } from "./wait";

/** Reads the database past the program, and never writes to it. */
export class Observer {
  private readonly pool: pg.Pool;

  constructor(connectionString: string) {
    const options = "-c default_transaction_read_only=on";
    this.pool = new pg.Pool({ connectionString, max: 2, options }).on("error", () => {});
  }

  /** Waits for the database if it is away. */
  rows<Row extends pg.QueryResultRow>(text: string, ...values: unknown[]): Promise<Row[]> {
    return until(`an answer to ${text}`, async () => (await this.pool.query<Row>(text, values)).rows);
  }

  /** The first column of each row. */
  async column(text: string, ...values: unknown[]): Promise<string[]> {
    return (await this.rows(text, ...values)).map((row) => String(Object.values(row)[0]));
  }

  /** The first value, once there is one. */
  value(text: string, ...values: unknown[]): Promise<string> {
    return until(text, async () => (await this.column(text, ...values))[0]);
  }

  close(): Promise<void> {
    return this.pool.end();
  }
}
