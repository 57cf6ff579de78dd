import { AppError } from "@/lib/errors";
import type { Actor } from "./access";
import { db, type Tx } from "./db";

const BOOKS = 7_403;

/**
 * One transaction under the alliance's write lock. Writes are few and short, and taking them in turn means that
 * whatever a use case has checked, such as "this draft is not stale", still holds when it commits.
 */
export function transact<T>(work: (tx: Tx) => Promise<T>): Promise<T> {
  return db().$transaction(async (tx) => {
    await tx.$executeRaw`SELECT pg_advisory_xact_lock(${BOOKS})`;
    return work(tx);
  });
}

/** A user's write: all or nothing, and at most once for each request key. */
export function write<T>(actor: Actor, work: (tx: Tx) => Promise<T>): Promise<T> {
  return transact(async (tx) => {
    if (actor.requestKey) {
      const receipt = { userId: actor.userId, key: actor.requestKey };
      const { count } = await tx.receipt.createMany({ data: receipt, skipDuplicates: true });
      if (count === 0) throw new AppError("duplicate", "This was already done, so it was not done again.");
    }
    return work(tx);
  });
}
