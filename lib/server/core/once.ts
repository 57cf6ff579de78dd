import { digestOf } from "@/lib/base/digest";
import { AppError } from "@/lib/base/errors";
import type { Actor } from "./access";
import type { Tx } from "./db";

const ALREADY_DONE = "This was already done, so it was not done again.";
const DONE_BEFORE_CHANGE =
  "Your first try was saved after all, without the changes you have made since. Reload the page to see it.";

/**
 * Does `work` unless the actor's key has been used. The receipt is part of the work's own transaction, so whatever
 * fails, there are both or neither. A form's result is not kept, since it may be a one-time link.
 */
export async function once<T>(tx: Tx, actor: Actor, request: unknown, work: () => Promise<T>): Promise<T> {
  const { userId, requestKey, idempotencyKey } = actor;
  const key = idempotencyKey ? `api ${idempotencyKey}` : requestKey;
  if (!key) return work();
  const digest = digestOf(request);
  const earlier = await tx.receipt.findFirst({ where: { userId, key } });
  if (earlier && !idempotencyKey)
    throw new AppError("duplicate", earlier.digest === digest ? ALREADY_DONE : DONE_BEFORE_CHANGE);
  if (earlier?.digest === digest) return JSON.parse(earlier.result ?? "null") as T;
  if (earlier) throw new AppError("conflict", "This Idempotency-Key was already used for another request.");
  const result = await work();
  await tx.receipt.create({ data: { userId, key, digest, result: idempotencyKey && JSON.stringify(result) } });
  return result;
}
