import { RULE_VERSION } from "@/lib/allocation/types";
import type { Tx } from "@/lib/server/core/db";
import { onceInState, stateOfBooks } from "@/lib/server/core/state-of-books";
import type { Settlement, Period } from "@/lib/server/generated/client";
import { gatherInputs, type Gathered } from "./gather-inputs";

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

/** What `gatherInputs` finds, less the inputs. For readers within a `snapshot`, since it reads every member's lanes only once. */
export async function readiness(tx: Tx, period: Period): Promise<Pick<Gathered, "digest" | "obstacles">> {
  return onceInState(await stateOfBooks(tx), ["readiness", period.id], async () => {
    const { digest, obstacles } = await gatherInputs(tx, period);
    return { digest, obstacles };
  });
}

/** `isStale` for readers. */
export async function looksStale(tx: Tx, period: Period, settlement: Provenance): Promise<boolean> {
  if (settlement.status === "final") return false;
  return isOutdated(settlement, (await readiness(tx, period)).digest);
}
