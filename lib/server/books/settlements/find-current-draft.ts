import { AppError } from "@/lib/base/errors";
import type { Tx } from "@/lib/server/core/db";
import { id, parse, type Input } from "@/lib/server/core/fields";
import { findActiveRun } from "@/lib/server/core/jobs/active-run";
import type { Period, Settlement } from "@/lib/server/generated/client";
import { PROVENANCE, isStale } from "./staleness";

export type Draft = Pick<Settlement, "id" | "periodId" | "status" | "revision"> & { period: Period };

/** The draft that the admin had on screen, provided that it still reflects every input. */
export async function findCurrentDraft(tx: Tx, input: Input): Promise<Draft> {
  const draft = await tx.settlement.findUnique({
    where: { id: parse({ settlementId: id() }, input).settlementId },
    select: { id: true, periodId: true, revision: true, period: true, ...PROVENANCE },
  });
  if (!draft) throw new AppError("conflict", "A newer run has replaced this draft. Reload the page to see it.");
  if (draft.status === "final") throw new AppError("conflict", "This settlement is already final.");
  if (await findActiveRun(tx, { kind: "settlement", periodId: draft.periodId })) {
    throw new AppError("conflict", "A run is under way that will replace this draft. Wait for it, or cancel it.");
  }
  if (await isStale(tx, draft.period, draft)) {
    throw new AppError(
      "conflict",
      "An input has changed since this draft was computed, or LaneShare has been upgraded. Run the settlement again.",
    );
  }
  return draft;
}
