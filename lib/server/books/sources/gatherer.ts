import type { CostTable } from "@/lib/allocation/types";
import type { Lane } from "@/lib/network/types";
import type { Tx } from "@/lib/server/core/db";
import type { Period, Carrier } from "@/lib/server/generated/client";
import type { SourceData } from "@/lib/settlement/sources";
import type { SourceKind } from "@/lib/settlement/sources/kinds";

/** What a cost source may draw on, once every member's figures are in. */
export interface Gathering {
  period: Period;
  revision: number;
  members: Carrier[];
  /** Those of the approved reports and of the estimates. */
  lanes: Lane[];
}

/** How one cost source is read from the database. */
export interface Gatherer<Kind extends SourceKind> {
  /** What the source itself still lacks, in words for the admin. */
  obstacles(tx: Tx, period: Period): Promise<string[]>;
  gather(tx: Tx, gathering: Gathering): Promise<SourceData<Kind>>;
  /** Costs that the gathered data names only by digest. */
  loadTable(tx: Tx, period: Period): Promise<CostTable | null>;
}
