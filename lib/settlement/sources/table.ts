import { z } from "zod";
import type { CostTable } from "@/lib/allocation/types";
import { schemaOf, TEXTS } from "@/lib/base/schema";
import type { CostSource } from "./cost-source";

/** A table from an outside routing study, named by its digest. */
export interface TableData {
  kind: "table";
  members: string[];
  digest: string;
}

/** The costs of the coalitions among `members` alone. */
export function subTable(table: CostTable, members: string[]): CostTable {
  const bits = members.map((code) => 1 << table.members.indexOf(code));
  const masks = new Int32Array(2 ** members.length);
  for (let mask = 1; mask < masks.length; mask++)
    masks[mask] = masks[mask & (mask - 1)] | bits[31 - Math.clz32(mask & -mask)];
  return { members, costs: Float64Array.from(masks, (mask) => table.costs[mask]) };
}

export const TABLE_SOURCE: CostSource<TableData> = {
  schema: schemaOf<TableData>({ kind: z.literal("table"), members: TEXTS, digest: z.string() }),
  players: ({ members }) => members,
  toCosts({ members }, _, table) {
    if (!table) throw new TypeError("A table source needs its table");
    return { kind: "table", table: members.length < table.members.length ? subTable(table, members) : table };
  },
  lanes: () => null,
  orders: () => null,
  faults: () => [],
  ownDays: () => null,
  sorted: (data) => data,
  memberChanges: () => [],
  commonChanges: (before, after) => (before.digest === after.digest ? [] : ["The cost table was replaced."]),
  whatIfScope: () => ({
    refusal: "This period's costs come from a table, so only a member leaving or another rule can be tried on it.",
  }),
  withChanges: (data, { leaving }) => ({ ...data, members: data.members.filter((code) => code !== leaving) }),
};
