import { cooperationCanCost } from "@/lib/game/superadditivity";
import { allocateTable } from "../../allocate-table";
import { NOTICES } from "../../notices";
import type { SourceSolver } from "../types";

export const TABLE_SOLVER: SourceSolver<"table"> = {
  players: ({ table }) => table.members,
  allocate: async (calculation, request, { table }) => ({
    // Costs that the engine works out are spared this check: there, only rounding could trip it.
    allocation: await allocateTable(calculation, request, table, 0, (game) =>
      cooperationCanCost(game) ? [NOTICES.costlyCooperation] : [],
    ),
    priced: { kind: "all", table },
  }),
};
