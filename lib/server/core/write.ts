import { AppError } from "@/lib/base/errors";
import type { Actor } from "./access";
import { describeInput } from "./audit/describe-input";
import { append, type Logged } from "./audit/record";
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
    return work(tx);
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

/** Makes the write's audit entry now, with more details. Otherwise it is made when the work is done. */
export type Log = (details: Input) => Promise<Logged>;

/**
 * A user's write: all or nothing, at most once for each key, and logged as `action` with its input.
 * A use case that the API calls must return plain JSON, which a repeat of the call gets again.
 */
export function write<T>(
  actor: Actor,
  action: string,
  input: Input,
  work: (tx: Tx, log: Log) => Promise<T>,
): Promise<T> {
  return transact(async (tx) => {
    await requireStanding(tx, actor);
    return once(tx, actor, [action, input], async () => {
      // Described first, while what is about to be changed or removed is still there.
      const subject = await describeInput(tx, { carrierId: actor.carrierId, ...input });
      let logged: Promise<Logged> | undefined;
      const log: Log = (details) =>
        (logged ??= append(tx, actor.email, action, { ...subject, details: { ...subject.details, ...details } }));
      const result = await work(tx, log);
      await log({});
      await wakeSchedule(tx);
      return result;
    });
  });
}
