import { canonicalJson, sha256 } from "@/lib/base/digest";
import type { AuditEntry } from "@/lib/server/generated/client";
import type { Tx } from "../db";
import type { Input } from "../fields";
import { describeInput, type Subject } from "./describe-input";

/** Who acts when no user does. */
export const SYSTEM = "LaneShare";

export type Logged = Pick<AuditEntry, "number" | "hash">;

/** The first entry follows the empty hash. */
export function hashEntry(
  previousHash: string,
  { number, at, actor, action, period, carrier, details }: Omit<AuditEntry, "hash">,
): string {
  return sha256(JSON.stringify([previousHash, number, at.toISOString(), actor, action, period, carrier, details]));
}

/** The caller must hold the write lock. */
export async function append(tx: Tx, actor: string, action: string, { details, ...subject }: Subject): Promise<Logged> {
  const last = await tx.auditEntry.findFirst({ orderBy: { number: "desc" }, select: { number: true, hash: true } });
  const entry = {
    number: (last?.number ?? 0) + 1,
    at: new Date(),
    actor,
    action,
    ...subject,
    details: canonicalJson(details),
  };
  return tx.auditEntry.create({
    data: { ...entry, hash: hashEntry(last?.hash ?? "", entry) },
    select: { number: true, hash: true },
  });
}

/** Logs a change that is no logged-in user's write. `details` are kept as they are, where `input` is sifted. */
export async function record(
  tx: Tx,
  actor: string,
  action: string,
  input: Input,
  details: Input = {},
): Promise<Logged> {
  const subject = await describeInput(tx, input);
  return append(tx, actor, action, { ...subject, details: { ...subject.details, ...details } });
}
