import type { Lane } from "@/lib/network/types";
import type { Tx } from "@/lib/server/core/db";
import type { MemberInput } from "@/lib/settlement/inputs";

export interface EstimatedReport extends Omit<MemberInput, "code" | "estimated"> {
  lanes: Lane[];
}

/** By carrier id. */
export async function findEstimates(tx: Tx, periodId: string): Promise<Map<string, EstimatedReport>> {
  const rows = await tx.estimate.findMany({ where: { periodId } });
  return new Map(rows.map(({ carrierId, figures }) => [carrierId, figures as unknown as EstimatedReport]));
}
