import { MAX_EXACT_UP_TO, ruleObstacle } from "@/lib/allocation/limits";
import { AppError } from "@/lib/base/errors";
import { requireInputs } from "@/lib/server/books/settlements/gather-inputs";
import { requireRole, type Actor } from "@/lib/server/core/access";
import { flag, number, optional, parse, type Input } from "@/lib/server/core/fields";
import { DEFAULT_SETTINGS, queueRun } from "@/lib/server/core/jobs/active-run";
import { write } from "@/lib/server/core/write";
import { findUnfinishedPeriod } from "@/lib/server/periods/find-period";
import { playersOf, type RunSettings } from "@/lib/settlement/inputs";

/** Queues the period's settlement and returns the run's id. What can be refused at once is refused here. */
export async function startRun(actor: Actor, input: Input): Promise<string> {
  requireRole(actor, "admin");
  const { minutes, priceAll } = parse(
    { minutes: optional(number("Time limit", { digits: 1, min: 0.1, max: 180 })), priceAll: flag() },
    input,
  );
  const settings: RunSettings = {
    timeBudgetSeconds: minutes ? Math.round(minutes * 60) : DEFAULT_SETTINGS.timeBudgetSeconds,
    exactUpTo: priceAll ? MAX_EXACT_UP_TO : DEFAULT_SETTINGS.exactUpTo,
  };
  return write(actor, "run.started", input, async (tx, log) => {
    const period = await findUnfinishedPeriod(tx, actor, input.periodId);
    const { inputs, digest } = await requireInputs(tx, period);
    const obstacle = ruleObstacle(inputs.rule, inputs.source.kind, playersOf(inputs).length, settings.exactUpTo);
    if (obstacle) throw new AppError("invalid", obstacle);
    const runId = await queueRun(tx, { kind: "settlement", periodId: period.id }, digest, settings);
    return log({ period, ...settings, inputs: digest }, runId);
  });
}
