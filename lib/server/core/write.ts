import type { AuditEvent, EventCode } from "@/lib/audit/events";
import { formerAction } from "@/lib/audit/former-actions";
import { AppError } from "@/lib/base/errors";
import type { Actor } from "./access";
import { record, type Logged } from "./audit/record";
import { db, type Tx } from "./db";
import type { Input } from "./fields";
import { wakeSchedule } from "./jobs/queue";
import { once } from "./once";

const BOOKS = 7_403;

/**
 * One transaction under the alliance's write lock. Writes are few and short, and taking them in turn means that
 * whatever a use case has checked, such as "this draft is not stale", still holds when it commits. It also keeps
 * the audit log a single chain.
 */
export function transact<T>(work: (tx: Tx) => Promise<T>): Promise<T> {
  return db().$transaction(async (tx) => {
    await tx.$executeRaw`SELECT pg_advisory_xact_lock(${BOOKS})`;
    const result = await work(tx);
    // A transaction has an id only if it has written. The count starts again before it could overflow.
    await tx.$executeRaw`
      UPDATE "Alliance" SET edition = edition % 2000000000 + 1 WHERE pg_current_xact_id_if_assigned() IS NOT NULL`;
    return result;
  });
}

/** The actor was identified before it had the lock, and may have been reset, demoted or logged out since. */
async function requireStanding(tx: Tx, { userId, role, sessionId, tokenId, isReadOnly }: Actor): Promise<void> {
  if (isReadOnly) throw new AppError("forbidden", "This token can only read.");
  if (!sessionId && !tokenId) return;
  const way = sessionId ? { sessions: { some: { id: sessionId } } } : { tokens: { some: { id: tokenId } } };
  if ((await tx.user.count({ where: { id: userId, role, ...way } })) === 0)
    throw new AppError("unauthenticated", "Your login has just ended or changed, so nothing was saved.");
}

declare const IS_LOGGED: unique symbol;

/** A write's result, with its audit entry. Only `log` makes one, so work that does not log does not compile. */
export interface LoggedWrite<T = void> extends Logged {
  result: T;
  [IS_LOGGED]: true;
}

export interface Log<Code extends EventCode> {
  <T>(event: AuditEvent<Code>, result: T): Promise<LoggedWrite<T>>;
  (event: AuditEvent<Code>): Promise<LoggedWrite>;
}

/**
 * A user's write: all or nothing, at most once for each key, and logged as the event `code`. `work` ends with
 * `return log(event, result)`. `input` serves only to tell a repeated request from another one, and is never logged.
 * A use case that the API calls must return plain JSON, which a repeat of the call gets again.
 */
export function write<Code extends EventCode, T>(
  actor: Actor,
  code: Code,
  input: Input,
  work: (tx: Tx, log: Log<Code>) => Promise<LoggedWrite<T>>,
): Promise<T> {
  return transact(async (tx) => {
    await requireStanding(tx, actor);
    // Receipts from release 1 go by its name for the event, and a call repeated after an upgrade must match them.
    return once(tx, actor, [formerAction(code), input], async () => {
      const log = async (event: AuditEvent<Code>, result?: unknown): Promise<object> => ({
        ...(await record(tx, actor, code, event)),
        result,
      });
      const { result } = await work(tx, log as Log<Code>);
      await wakeSchedule(tx);
      return result;
    });
  });
}
