import type { Allocation } from "@/lib/allocation/types";
import { OVERSEERS } from "@/lib/base/roles";
import { notFound, requireRole, type Actor } from "@/lib/server/core/access";
import { db, type Tx } from "@/lib/server/core/db";
import { id, parse, type Input } from "@/lib/server/core/fields";
import { toRunView, type RunView } from "@/lib/server/core/jobs/run-view";
import { STORED_COMPARISON } from "@/lib/server/core/stored/allocation";
import { STORED_GAME } from "@/lib/server/core/stored/inputs";
import { SOURCE_TRAITS } from "@/lib/settlement/sources/kinds";
import { STORED_NAMES } from "./stored-names";

export interface ScenarioView {
  id: string;
  name: string;
  base: string;
  changes: string[];
  names: Record<string, string>;
  result: { before: Allocation; after: Allocation } | null;
  run: RunView;
}

async function find(tx: Tx, scenarioId?: string): Promise<ScenarioView[]> {
  const rows = await tx.scenario.findMany({
    where: { id: scenarioId },
    omit: { before: true, after: true, costs: true, createdAt: true },
    include: { runs: { orderBy: { createdAt: "desc" }, take: 1 } },
    orderBy: { createdAt: "desc" },
  });
  return rows.map(({ runs, names, result, ...scenario }) => ({
    ...scenario,
    names: STORED_NAMES.read(names),
    result: result === null ? null : STORED_COMPARISON.read(result),
    run: toRunView(runs[0]),
  }));
}

export async function findScenario(tx: Tx, input: Input): Promise<ScenarioView> {
  const [scenario] = await find(tx, parse({ scenarioId: id() }, input).scenarioId);
  if (!scenario) throw notFound("what-if");
  return scenario;
}

export async function listScenarios(actor: Actor): Promise<ScenarioView[]> {
  requireRole(actor, ...OVERSEERS);
  return find(db());
}

/** With whether, after its changes, it pools the lanes of the whole period. */
export async function getScenario(actor: Actor, input: Input): Promise<ScenarioView & { poolsWholePeriod: boolean }> {
  requireRole(actor, ...OVERSEERS);
  const scenario = await findScenario(db(), input);
  const { after } = await db().scenario.findUniqueOrThrow({ where: { id: scenario.id }, select: { after: true } });
  const { source, tariff } = STORED_GAME.read(after);
  return { ...scenario, poolsWholePeriod: SOURCE_TRAITS[source.kind].poolsLanes && tariff.maxWait === undefined };
}
