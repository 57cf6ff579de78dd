import { RULE_VERSION } from "@/lib/allocation/types";
import type { Tx } from "@/lib/server/core/db";
import type { Settlement, Period } from "@/lib/server/generated/client";
import { gatherInputs } from "./gather-inputs";

/** What a draft was computed from, and by. */
export type Provenance = Pick<Settlement, "status" | "inputsDigest" | "ruleVersion">;

export const PROVENANCE = { status: true, inputsDigest: true, ruleVersion: true } as const;

/** Whether computing it again could give other figures. `digest` is that of today's inputs. */
export function isOutdated({ status, inputsDigest, ruleVersion }: Provenance, digest: string | null): boolean {
  return status !== "final" && (inputsDigest !== digest || ruleVersion !== RULE_VERSION);
}

/** Staleness is worked out, not flagged, so that no change to any input can forget to set it. */
export async function isStale(tx: Tx, period: Period, settlement: Provenance): Promise<boolean> {
  return settlement.status !== "final" && isOutdated(settlement, (await gatherInputs(tx, period)).digest);
}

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
export async function looksStale(tx: Tx, period: Period, settlement: Provenance): Promise<boolean> {
  return settlement.status !== "final" && isOutdated(settlement, await currentDigest(tx, period));
}
