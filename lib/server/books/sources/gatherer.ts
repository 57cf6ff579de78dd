import type { CostTable } from "@/lib/allocation/types";
import type { Lane } from "@/lib/network/types";
import type { Order } from "@/lib/routing/types";
import type { Tx } from "@/lib/server/core/db";
import type { Period, Carrier, Report } from "@/lib/server/generated/client";
import type { SourceData } from "@/lib/settlement/sources";
import type { SourceKind } from "@/lib/settlement/sources/kinds";
import type { MemberFigures } from "../approvals/estimates";

/** What a cost source may draw on, once every member's figures are in. */
export interface Gathering {
  period: Period;
  revision: number;
  members: Carrier[];
  /** Those of the approved reports and of the estimates. */
  lanes: Lane[];
  orders: Order[];
}

/** How one cost source is read from the database. */
export interface Gatherer<Kind extends SourceKind> {
  /** What the source itself still lacks, in words for the admin. */
  obstacles(tx: Tx, period: Period): Promise<string[]>;
  /** Returns what gives a member's part in the inputs, from its approved report. */
  readReports(tx: Tx, period: Period): Promise<(carrier: Carrier, report: Report) => MemberFigures>;
  gather(tx: Tx, gathering: Gathering): Promise<SourceData<Kind>>;
  /** Costs that the gathered data names only by digest. */
  loadTable(tx: Tx, period: Period): Promise<CostTable | null>;
}
