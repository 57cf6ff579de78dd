import { AppError } from "@/lib/base/errors";
import { requireRole, type Actor } from "@/lib/server/core/access";
import type { Input } from "@/lib/server/core/fields";
import { queueRun } from "@/lib/server/core/jobs/active-run";
import { write } from "@/lib/server/core/write";
import { SOURCE_TRAITS } from "@/lib/settlement/sources/kinds";
import { findUnfinishedPeriod } from "../find-period";
import { contractGame } from "./contract-game";

/** Plans a period from its contracts now. The schedule does this by itself, but does not retry a failure. */
export async function startPlan(actor: Actor, input: Input): Promise<string> {
  requireRole(actor, "admin");
  return write(actor, "plan.started", input, async (tx, log) => {
    const period = await findUnfinishedPeriod(tx, actor, input.periodId);
    if (SOURCE_TRAITS[period.source].routesOrders)
      throw new AppError("conflict", "This period is settled on orders, so no plan is made from the contract lanes.");
    const contracted = await contractGame(tx, period);
    if (!contracted)
      throw new AppError("conflict", "A plan needs a tariff, and contract lanes that are valid in this period.");
    const runId = await queueRun(tx, { kind: "plan", periodId: period.id }, contracted.digest);
    return log({ period, inputs: contracted.digest }, runId);
  });
}
