import { DEFAULT_EXACT_UP_TO, DEFAULT_TIME_BUDGET_SECONDS } from "@/lib/allocation/limits";
import type { Prisma, Run, RunStatus } from "@/lib/server/generated/client";
import type { RunSettings } from "@/lib/settlement/inputs";
import type { Tx } from "../db";
import { addJobs } from "./queue";

export const ACTIVE: RunStatus[] = ["queued", "running"];

export const DEFAULT_SETTINGS: RunSettings = {
  timeBudgetSeconds: DEFAULT_TIME_BUDGET_SECONDS,
  exactUpTo: DEFAULT_EXACT_UP_TO,
};

/** What a run is for. Each target has at most one active run. */
export type Target =
  | { kind: "settlement" | "plan"; periodId: string }
  | { kind: "dispatch" }
  | { kind: "scenario"; scenarioId: string }
  | { kind: "study"; studyId: string }
  | { kind: "import"; importId: string };

export function findActiveRun(tx: Tx, target: Target): Promise<Run | null> {
  return tx.run.findFirst({ where: { ...target, status: { in: ACTIVE } } });
}

export function findLatestRun(tx: Tx, target: Target): Promise<Run | null> {
  return tx.run.findFirst({ where: target, orderBy: { id: "desc" } });
}

/** Returns the id of the target's run: the one already under way, or else a new one. */
export async function queueRun(
  tx: Tx,
  target: Target,
  digest?: string,
  settings: RunSettings = DEFAULT_SETTINGS,
): Promise<string> {
  const active = await findActiveRun(tx, target);
  if (active) return active.id;
  const { id } = await tx.run.create({ data: { ...target, ...settings, digest } });
  await addJobs(tx, "perform_run", [id]);
  return id;
}

/** A worker that holds one of them notices, and stops. */
export async function deleteRuns(tx: Tx, where: Prisma.RunWhereInput): Promise<void> {
  await tx.workUnit.deleteMany({ where: { run: where } });
  await tx.run.deleteMany({ where });
}

export function settingsOfRun({ timeBudgetSeconds, exactUpTo }: Run): RunSettings {
  return { timeBudgetSeconds, exactUpTo };
}

/** A run that failed or was cancelled is not tried again until its inputs change. */
export async function queueUnlessTried(tx: Tx, target: Target, digest: string): Promise<void> {
  const last = await findLatestRun(tx, target);
  if (last?.digest === digest && last.status !== "done") return;
  await queueRun(tx, target, digest, last ? settingsOfRun(last) : undefined);
}
