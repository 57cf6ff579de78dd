import { costsFromBytes } from "@/lib/files/cost-bytes";
import type { Gatherer } from "./gatherer";
import { readLaneReports } from "./reported-figures";

export const TABLE_GATHERER: Gatherer<"table"> = {
  obstacles: async (tx, { id }) =>
    (await tx.costTable.count({ where: { periodId: id } })) > 0
      ? []
      : ["The table of coalition costs has not been uploaded."],
  readReports: readLaneReports,
  async gather(tx, { period }) {
    const where = { periodId: period.id };
    return {
      kind: "table",
      ...(await tx.costTable.findUniqueOrThrow({ where, select: { members: true, digest: true } })),
    };
  },
  async loadTable(tx, { id }) {
    const { members, costs } = await tx.costTable.findUniqueOrThrow({ where: { periodId: id } });
    return { members, costs: costsFromBytes(costs) };
  },
};
