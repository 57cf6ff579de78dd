import { today } from "@/lib/base/dates";
import { Memory } from "@/lib/base/memory";
import { db, type Tx } from "./db";

const MOST_REMEMBERED = 1_000;

/** Names the day and one state of the books: every change to them commits together with an audit entry. */
export async function stateOfBooks(tx: Tx = db()): Promise<string> {
  const rows = await tx.$queryRaw<{ hash: string }[]>`SELECT hash FROM "AuditEntry" ORDER BY number DESC LIMIT 1`;
  return `${today()} ${rows.at(0)?.hash}`;
}

let known = { state: "", answers: new Memory<Promise<unknown>>(MOST_REMEMBERED) };

/**
 * Reads once for each state of the books. `key` must name all else that the read depends on. It is not for runs, sessions
 * or notifications, which the audit log does not cover, nor for a write, whose own changes come before their entry.
 */
export function onceInState<T>(state: string, key: unknown[], read: () => Promise<T>): Promise<T> {
  if (state !== known.state) known = { state, answers: new Memory(MOST_REMEMBERED) };
  return known.answers.get(JSON.stringify(key), read) as Promise<T>;
}
