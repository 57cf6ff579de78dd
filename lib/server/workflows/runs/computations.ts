import type { AllocateOptions } from "@/lib/allocation/calculation";
import type { Allocation, AllocationRequest, AllocationResult } from "@/lib/allocation/types";
import { AppError } from "@/lib/base/errors";
import type { DispatchRequest, DispatchResult } from "@/lib/dispatch/plan-dispatch";
import type { AloneSchedule } from "@/lib/dispatch/route-alone";
import type { DispatchBook } from "@/lib/dispatch/types";
import { costsFromBytes } from "@/lib/files/cost-bytes";
import { REASON_HEADING } from "@/lib/files/read/headings";
import type { TruckPlan } from "@/lib/network/plan/types";
import type { Network } from "@/lib/network/types";
import { requireInputs } from "@/lib/server/books/settlements/gather-inputs";
import { storeDraft } from "@/lib/server/books/settlements/store-draft";
import { GATHERERS } from "@/lib/server/books/sources";
import { findKnownTours } from "@/lib/server/books/tours/known-tours";
import { dispatchSettings } from "@/lib/server/core/alliance/dispatch-settings";
import { record, SYSTEM } from "@/lib/server/core/audit/record";
import { db, snapshot, type Tx } from "@/lib/server/core/db";
import { settingsOfRun } from "@/lib/server/core/jobs/active-run";
import { ADMINS, announce } from "@/lib/server/core/notifications/announce";
import { readOffThread } from "@/lib/server/core/read-off-thread";
import { STORED_COMPARISON } from "@/lib/server/core/stored/allocation";
import { STORED_GAME } from "@/lib/server/core/stored/inputs";
import { STORED_PLAN } from "@/lib/server/core/stored/plan";
import type { Run, RunKind } from "@/lib/server/generated/client";
import { gatherDispatch } from "@/lib/server/periods/dispatch/gather-dispatch";
import { dispatchRequest, storeProposal } from "@/lib/server/periods/dispatch/proposals";
import { contractGame } from "@/lib/server/periods/plans/contract-game";
import { nothingToSplit, playersOf, toRequest, type Game } from "@/lib/settlement/inputs";
import { aloneBookOf } from "@/lib/settlement/record";
import type { StudyInput, StudyResult } from "@/lib/study/types";
import { planPath, reviewPath, PROPOSAL_PATH } from "@/lib/web/paths";
import { loadImport, rememberedFor } from "../imports/find-import";
import { readingContext } from "../imports/reading-context";
import { STORED_PREVIEW, STORED_IMPORT_SETTINGS } from "../imports/stored-import";
import { workOutStudy } from "../studies/work-out-study";

export interface Solver {
  allocate(request: AllocationRequest, options: AllocateOptions): Promise<AllocationResult>;
  plan(network: Network, options: AllocateOptions): Promise<TruckPlan>;
  dispatch(request: DispatchRequest, options: AllocateOptions): Promise<DispatchResult>;
  routeAlone(book: DispatchBook, options: AllocateOptions): Promise<AloneSchedule[]>;
  study(input: StudyInput, options: AllocateOptions): Promise<StudyResult>;
}

/** Reads a run's inputs and solves, outside any transaction. What it returns then stores the result. */
type Computation = (run: Run, solver: Solver, options: AllocateOptions) => Promise<(tx: Tx) => Promise<unknown>>;

const settlement: Computation = async (run, solver, options) => {
  const { period, ready, table, knownTours } = await snapshot(async (tx) => {
    const period = await tx.period.findUniqueOrThrow({ where: { id: run.periodId ?? "" } });
    const ready = await requireInputs(tx, period);
    return {
      period,
      ready,
      knownTours: await findKnownTours(tx, period.id, ready.inputs),
      table: await GATHERERS[period.source].loadTable(tx, period),
    };
  });
  const settings = settingsOfRun(run);
  const result =
    playersOf(ready.inputs).length === 0
      ? nothingToSplit(ready.inputs.rule)
      : await solver.allocate({ ...toRequest(ready.inputs, table, settings), withPlan: true, knownTours }, options);
  if (result.allocation.splits[0].kohlbergPassed === false)
    throw new AppError(
      "conflict",
      "An independent test did not confirm this nucleolus, so no money should move on it. Choose another rule for this period.",
    );
  const book = aloneBookOf(ready.inputs);
  const aloneTours = book ? await solver.routeAlone(book, options) : undefined;
  return async (tx) => {
    await storeDraft(tx, period.id, ready, settings, { ...result, aloneTours });
    await announce(tx, ADMINS, period, {
      key: `draft ${ready.digest}`,
      title: (when) => `A draft for ${when} is ready to review`,
      path: reviewPath(period.id),
    });
  };
};

const plan: Computation = async (run, solver, options) => {
  const periodId = run.periodId ?? "";
  const contracted = await snapshot(async (tx) =>
    contractGame(tx, await tx.period.findUniqueOrThrow({ where: { id: periodId } })),
  );
  if (!contracted) throw new AppError("conflict", "The period has no contract lanes or no tariff any more.");
  const data = {
    plan: STORED_PLAN.write(await solver.plan(contracted.network, options)),
    digest: contracted.digest,
    computedAt: new Date(),
  };
  return async (tx) => {
    const { releasedDigest } = await tx.plan.upsert({
      where: { periodId },
      create: { periodId, ...data },
      update: data,
      select: { releasedDigest: true },
    });
    await announce(tx, ADMINS, await tx.period.findUnique({ where: { id: periodId } }), {
      key: `planned ${periodId} ${releasedDigest}`,
      title: (when) => `A truck plan for ${when} is ready to release`,
      path: planPath(periodId),
    });
    await record(tx, SYSTEM, "plan.computed", { period: { periodId }, inputs: contracted.digest });
  };
};

const dispatch: Computation = async (_, solver, options) => {
  const { gathered, request } = await snapshot(async (tx) => {
    const gathered = await gatherDispatch(tx, await dispatchSettings(tx));
    if (!gathered) throw new AppError("conflict", "Dispatch has been turned off.");
    return { gathered, request: await dispatchRequest(tx, gathered) };
  });
  const result = await solver.dispatch(request, options);
  return async (tx) => {
    const released = await tx.dispatchPlan.findUnique({ where: { isReleased: true }, select: { madeAt: true } });
    if (!(await storeProposal(tx, gathered, result))) return;
    await announce(tx, ADMINS, null, {
      key: `tours planned ${gathered.days.startsOn} ${released?.madeAt.getTime()}`,
      title: () => "New tours are ready to release",
      path: PROPOSAL_PATH,
    });
  };
};

const scenario: Computation = async (run, solver, options) => {
  const where = { id: run.scenarioId ?? "" };
  const stored = await db().scenario.findUniqueOrThrow({ where });
  const [before, after] = [stored.before, stored.after].map(STORED_GAME.read);
  const whole = stored.costs && { members: playersOf(before), costs: costsFromBytes(stored.costs) };

  async function solve(game: Game, label: string, start: number): Promise<Allocation> {
    const request = { ...toRequest(game, whole, settingsOfRun(run)), compare: [], withSavingsByWait: game === after };
    const onProgress: AllocateOptions["onProgress"] = ({ stage, fraction }) =>
      options.onProgress?.({ stage: `${label}: ${stage}`, fraction: start + fraction / 2 });
    return (await solver.allocate(request, { ...options, onProgress })).allocation;
  }
  const result = { after: await solve(after, "With the changes", 0), before: await solve(before, "Without them", 0.5) };
  return (tx) => tx.scenario.updateMany({ where, data: { result: STORED_COMPARISON.write(result) } });
};

const reading: Computation = async (run, _, options) => {
  const where = { id: run.importId ?? "" };
  const { task, digest, settings } = await snapshot(async (tx) => {
    const stored = await loadImport(tx, where);
    const { file } = await tx.import.findUniqueOrThrow({ where, select: { file: true } });
    const context = await readingContext(tx, stored);
    const remembered = (await rememberedFor(tx, stored)).mapping ?? {};
    const task = {
      task: "import" as const,
      kind: stored.kind,
      file: { name: stored.fileName, bytes: file ?? new Uint8Array() },
      options: context.options,
      remembered,
    };
    return { task, digest: context.digest, settings: stored.settings };
  });
  const { preview, rejectedCsv } = await readOffThread(task, options);
  // Mended rows are the rest of an earlier file, so they must not replace what that brought.
  const addLanes = settings.addLanes ?? preview.headings.includes(REASON_HEADING);
  const data = {
    preview: STORED_PREVIEW.write(preview),
    rejected: rejectedCsv,
    contextDigest: digest,
    settings: STORED_IMPORT_SETTINGS.write({ ...settings, addLanes }),
  };
  return (tx) => tx.import.updateMany({ where, data });
};

const study: Computation = (run, solver, options) => workOutStudy(run.studyId ?? "", solver.study, options);

export const COMPUTATIONS: Record<RunKind, Computation> = {
  settlement,
  plan,
  dispatch,
  scenario,
  import: reading,
  study,
};
