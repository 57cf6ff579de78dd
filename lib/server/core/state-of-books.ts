import { today } from "@/lib/base/dates";
import { Memory } from "@/lib/base/memory";
import { db, type Tx } from "./db";

const MOST_REMEMBERED = 1_000;

/** Names the day and one state of the books. `transact` counts every change, and the audit log tells two databases apart. */
export async function stateOfBooks(tx: Tx = db()): Promise<string> {
  const rows = await tx.$queryRaw<{ state: string }[]>`
    SELECT concat(edition, ' ', (SELECT hash FROM "AuditEntry" ORDER BY number DESC LIMIT 1)) AS state FROM "Alliance"`;
  return `${today()} ${rows.at(0)?.state}`;
}

let known = { state: "", answers: new Memory<Promise<unknown>>(MOST_REMEMBERED) };

/**
 * Reads once for each state of the books. `key` must name all else that the read depends on. It is not for runs, sessions
 * or notifications, which change outside `transact`, nor for a write, whose own changes are not counted yet.
 */
export function onceInState<T>(state: string, key: unknown[], read: () => Promise<T>): Promise<T> {
  if (state !== known.state) known = { state, answers: new Memory(MOST_REMEMBERED) };
  return known.answers.get(JSON.stringify(key), read) as Promise<T>;
}
