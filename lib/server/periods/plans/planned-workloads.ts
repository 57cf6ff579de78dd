import type { Workload } from "@/lib/network/plan/types";
import type { Tx } from "@/lib/server/core/db";
import { WORKLOAD } from "@/lib/server/core/stored/plan";

/**
 * By carrier code, what the plan from the contracts has each member run, in whole km and pallets as reports hold them.
 * Only the `released` plan may reach a member.
 */
export async function plannedWorkloads(
  tx: Tx,
  periodId: string,
  which: "released" | "latest",
): Promise<Map<string, Workload>> {
  const rows = await tx.$queryRaw<{ code: string; workload: unknown }[]>`
    SELECT member ->> 'code' AS code, member -> 'workload' AS workload
    FROM "Plan", jsonb_array_elements(CASE WHEN ${which === "latest"} THEN plan ELSE released END -> 'members') AS member
    WHERE "periodId" = ${periodId}`;
  return new Map(
    rows.map(({ code, workload }) => {
      const { loadedKm, emptyKm, palletsCrossDocked, cost } = WORKLOAD.parse(workload);
      return [
        code,
        {
          loadedKm: Math.round(loadedKm),
          emptyKm: Math.round(emptyKm),
          palletsCrossDocked: Math.round(palletsCrossDocked),
          cost,
        },
      ];
    }),
  );
}
