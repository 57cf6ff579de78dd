import { setTimeout as sleep } from "node:timers/promises";
import { checkHealth } from "../check-health";
import { isDatabaseSocketError } from "../connection";
import { codesOf, log } from "../log";

/** The system's and Prisma's codes for a lost connection, and PostgreSQL's for going down, coming up or being full. */
const CODES =
  /^(ECONN(REFUSED|RESET)|EPIPE|ETIMEDOUT|E(HOST|NET)UNREACH|ENOTFOUND|EAI_AGAIN|P100[128]|P1017|DatabaseNotReachable|ConnectionClosed|SocketTimeout|08...|57P0[123]|53300)$/;

/** The driver gives these neither a code nor a class. */
const DRIVER_MESSAGES =
  /^(Connection terminated|Client (has encountered a connection error|was closed) and is not queryable)/;

/** Prisma quotes the driver, or tires of waiting for a connection. */
const MESSAGES = /Connection terminated|is not queryable|Unable to start a transaction in the given time/;

/** Work that itself brings the database down must not do so for ever. */
const MOST_OUTAGES = 10;
const PAUSE_MS = 500;

/** A mail server, an identity provider or a pipe can fail with the very same codes, so the origin decides. */
export function isFromDatabase(error: unknown): error is Error {
  if (!(error instanceof Error)) return false;
  return (
    /^(PrismaClient|DriverAdapter)/.test(error.name) ||
    ("severity" in error && "routine" in error) ||
    isDatabaseSocketError(error) ||
    DRIVER_MESSAGES.test(error.message)
  );
}

/** Whether the database went away, as opposed to refusing. A write that ends so may or may not have been committed. */
export function isOutage(error: unknown): boolean {
  return isFromDatabase(error) && (codesOf(error).some((code) => CODES.test(code)) || MESSAGES.test(error.message));
}

/** Does `work` again each time the database is back from an outage, so doing it twice must be harmless. */
export async function outlast<T>(signal: AbortSignal, work: () => Promise<T>): Promise<T> {
  for (let outages = 1; ; outages++) {
    try {
      return await work();
    } catch (error) {
      if (!isOutage(error) || outages > MOST_OUTAGES) throw error;
      log.warn({ codes: codesOf(error) }, "job waits for the database");
      do await sleep(PAUSE_MS);
      while (!signal.aborted && !(await checkHealth()));
      if (signal.aborted) throw error;
    }
  }
}
