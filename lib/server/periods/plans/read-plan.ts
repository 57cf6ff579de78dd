import type { TruckPlan } from "@/lib/network/plan/types";
import type { Tx } from "@/lib/server/core/db";
import { STORED_PLAN } from "@/lib/server/core/stored/plan";
import { Prisma } from "@/lib/server/generated/client";

/** Each selects one stored plan. Joining it to nothing unpacks it once, and not again for each part that is read. */
const STORED = {
  settled: (id: string) => Prisma.sql`SELECT plan || '{}' FROM "Settlement" WHERE id = ${id}`,
  latest: (id: string) => Prisma.sql`SELECT plan || '{}' FROM "Plan" WHERE "periodId" = ${id}`,
  released: (id: string) => Prisma.sql`SELECT released || '{}' FROM "Plan" WHERE "periodId" = ${id}`,
};

export type WhichPlan = keyof typeof STORED;

/** A plan in which the other carriers have nothing to run. */
const OWN_PART = Prisma.sql`(plan - '{members,roundTrips,handling,together}'::text[]) || jsonb_build_object(
  'members', jsonb_path_query_array(plan, '$.members[*] ? (@.code == $code)', own),
  'roundTrips', jsonb_path_query_array(plan, '$.roundTrips[*] ? (@.carrier == $code)', own),
  'handling', jsonb_path_query_array(plan, '$.handling[*] ? (@.carrier == $code)', own),
  'together', '{"links": [], "emptyRuns": []}'::jsonb
)`;

/**
 * The plan of the settlement `id`, or the one made ahead of the period `id`. A large alliance's is megabytes, so with
 * a carrier's `code` the database keeps only what `ownPlan` needs.
 */
export async function readPlan(
  tx: Tx,
  which: WhichPlan,
  id: string,
  code: string | undefined,
): Promise<TruckPlan | null> {
  const rows = await tx.$queryRaw<{ json: string | null }[]>`
    WITH stored (plan) AS MATERIALIZED (${STORED[which](id)})
    SELECT (${code === undefined ? Prisma.sql`plan` : OWN_PART})::text AS json
    FROM stored, jsonb_build_object('code', ${code ?? ""}::text) AS own WHERE plan IS NOT NULL`;
  const json = rows.at(0)?.json;
  return json ? STORED_PLAN.read(JSON.parse(json)) : null;
}
