import type { Tx } from "@/lib/server/core/db";
import type { Period, Settlement } from "@/lib/server/generated/client";
import { gatherInputs } from "./gather-inputs";

/** By period id: the digest of its inputs, and the audit entry that was the latest when they were gathered. */
const known = new Map<string, { head: string | undefined; digest: Promise<string | null> }>();

async function currentDigest(tx: Tx, period: Period): Promise<string | null> {
  const head = (await tx.auditEntry.findFirst({ orderBy: { number: "desc" }, select: { hash: true } }))?.hash;
  const remembered = known.get(period.id);
  if (remembered && remembered.head === head) return remembered.digest;
  const digest = gatherInputs(tx, period).then((gathered) => gathered.digest);
  known.set(period.id, { head, digest });
  digest.catch(() => known.delete(period.id));
  return digest;
}

/**
 * `isStale` for readers, within a `snapshot`. Gathering the inputs reads every member's lanes, so it is done once for
 * each state of the books, which the head of the audit log names. A write must ask `isStale` itself: its own changes
 * come before their audit entry.
 */
export async function looksStale(
  tx: Tx,
  period: Period,
  settlement: Pick<Settlement, "status" | "inputsDigest">,
): Promise<boolean> {
  return settlement.status !== "final" && (await currentDigest(tx, period)) !== settlement.inputsDigest;
}
