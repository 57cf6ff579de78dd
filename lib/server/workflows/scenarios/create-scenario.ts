import { ruleObstacle } from "@/lib/allocation/limits";
import { requireRole, type Actor } from "@/lib/server/core/access";
import { getAlliance } from "@/lib/server/core/alliance/get-alliance";
import type { Tx } from "@/lib/server/core/db";
import { invalidField, parse, text, type Input, invalid } from "@/lib/server/core/fields";
import { queueRun } from "@/lib/server/core/jobs/active-run";
import { STORED_INPUTS, STORED_GAME } from "@/lib/server/core/stored/inputs";
import { write } from "@/lib/server/core/write";
import type { Period } from "@/lib/server/generated/client";
import { rangeOf } from "@/lib/server/network/carriers/membership";
import { findPeriod, toPeriodView } from "@/lib/server/periods/find-period";
import { contractGame } from "@/lib/server/periods/plans/contract-game";
import { lanesOfReport } from "@/lib/server/periods/reports/report-lanes";
import { playersOf, type Game } from "@/lib/settlement/inputs";
import type { ReportedLane } from "@/lib/settlement/reported-lanes";
import { sourceOf } from "@/lib/settlement/sources";
import { SOURCE_TRAITS } from "@/lib/settlement/sources/kinds";
import { applyChanges } from "@/lib/settlement/what-if";
import { formatsFor } from "@/lib/text/format";
import { readCandidateShipments } from "./candidate-shipments";
import { readCandidateFiles } from "./order-changes";
import { readChanges } from "./read-changes";
import { STORED_NAMES } from "./stored-names";

/** A period's latest settlement if it has one, otherwise its reports so far and the others' contracts. */
async function startingPoint(
  tx: Tx,
  period: Period,
): Promise<{ game: Game; costs: Uint8Array<ArrayBuffer> | null; from: string }> {
  const settled = await tx.settlement.findFirst({
    where: { periodId: period.id },
    orderBy: { revision: "desc" },
    select: { id: true, inputs: true },
  });
  if (settled) {
    const { currencyDigits, rule, tariff, tourTerms, fixedShares, source } = STORED_INPUTS.read(settled.inputs);
    const table = SOURCE_TRAITS[source.kind].isUploaded
      ? await tx.settlement.findUnique({ where: { id: settled.id }, select: { allCosts: true } })
      : null;
    return {
      game: {
        currencyDigits,
        rule,
        tariff,
        fixedShares,
        source,
        tourTerms: SOURCE_TRAITS[source.kind].routesOrders ? tourTerms : undefined,
      },
      costs: table?.allCosts ?? null,
      from: "as settled",
    };
  }
  if (SOURCE_TRAITS[period.source].routesOrders)
    throw invalidField("periodId", "A what-if on orders starts from a settlement, and this period has no draft yet.");
  const reported: Record<string, ReportedLane[]> = {};
  for (const { id, carrierId } of await tx.report.findMany({ where: { periodId: period.id } }))
    reported[carrierId] = await lanesOfReport(tx, id);
  const contracted = await contractGame(tx, period, reported);
  if (!contracted)
    throw invalidField(
      "periodId",
      "This period has no settlement yet, and no reported or contract lanes with a tariff to go by.",
    );
  return {
    game: contracted.game,
    costs: null,
    from: Object.keys(reported).length > 0 ? "as reported so far" : "as contracted",
  };
}

/** Saves a what-if with its own copy of the inputs, queues it, and returns its id. */
export async function createScenario(actor: Actor, input: Input): Promise<string> {
  requireRole(actor, "admin");
  const { name } = parse({ name: text("Name") }, input);
  const files = await readCandidateFiles(actor, input);
  const shipments = await readCandidateShipments(actor, input);
  return write(actor, "scenario.created", input, async (tx, log) => {
    const period = await findPeriod(tx, actor, input.periodId);
    const formats = formatsFor(await getAlliance(tx));
    const { game, costs, from } = await startingPoint(tx, period);
    const { changes, inWords, names } = await readChanges(
      tx,
      actor,
      input,
      game,
      rangeOf(period),
      await tx.carrier.findMany(),
      formats,
      files,
      shipments,
    );
    const after = applyChanges(game, changes);
    const players = playersOf(after).length;
    const obstacle = players === 0 ? "No member would be left." : ruleObstacle(after.rule, after.source.kind, players);
    if (obstacle) throw invalidField("rule", obstacle);
    const faults = sourceOf(after.source).faults(after.source, after);
    if (faults.length > 0) throw invalid(faults.map((cause) => ({ cause })));

    const base = `${formats.period(toPeriodView(period))}, ${from}`;
    const data = {
      name,
      base,
      changes: inWords,
      names: STORED_NAMES.write(names),
      before: STORED_GAME.write(game),
      after: STORED_GAME.write(after),
      costs,
    };
    const { id } = await tx.scenario.create({ data, select: { id: true } });
    await queueRun(tx, { kind: "scenario", scenarioId: id });
    return log({ period, name, changes: inWords }, id);
  });
}
