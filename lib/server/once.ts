import { digestOf } from "@/lib/digest";
import { AppError } from "@/lib/errors";
import type { Actor } from "./access";
import type { Tx } from "./db";

/**
 * Does `work` unless the actor's key has been used. The receipt is part of the work's own transaction, so whatever
 * fails, there are both or neither. A form's result is not kept, since it may be a one-time link.
 */
export async function once<T>(tx: Tx, actor: Actor, request: unknown, work: () => Promise<T>): Promise<T> {
  const { userId, requestKey, idempotencyKey } = actor;
  if (idempotencyKey) {
    const [key, digest] = [`api ${idempotencyKey}`, digestOf(request)];
    const earlier = await tx.receipt.findFirst({ where: { userId, key } });
    if (earlier?.digest === digest) return JSON.parse(earlier.result ?? "null") as T;
    if (earlier) throw new AppError("conflict", "This Idempotency-Key was already used for another request.");
    const result = await work();
    await tx.receipt.create({ data: { userId, key, digest, result: JSON.stringify(result) } });
    return result;
  }
  if (requestKey) {
    const { count } = await tx.receipt.createMany({ data: { userId, key: requestKey }, skipDuplicates: true });
    if (count === 0) throw new AppError("duplicate", "This was already done, so it was not done again.");
  }
  return work();
}
