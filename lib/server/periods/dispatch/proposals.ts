import { AppError } from "@/lib/base/errors";
import { leavesAt } from "@/lib/dispatch/cargo";
import { changesOf } from "@/lib/dispatch/plan-changes";
import {
  type DispatchRequest,
  NO_WORKINGS,
  type DispatchResult,
  type PeriodSchedule,
} from "@/lib/dispatch/plan-dispatch";
import { type Actor, requireRole } from "@/lib/server/core/access";
import { type DispatchSettings, dispatchSettings } from "@/lib/server/core/alliance/dispatch-settings";
import { getAlliance } from "@/lib/server/core/alliance/get-alliance";
import type { Tx } from "@/lib/server/core/db";
import type { Input } from "@/lib/server/core/fields";
import { findActiveRun, queueUnlessTried, queueRun } from "@/lib/server/core/jobs/active-run";
import { STORED_WORKINGS, STORED_PLAN_SUMMARY, STORED_PROPOSAL } from "@/lib/server/core/stored/dispatch";
import { write } from "@/lib/server/core/write";
import type { DispatchPlan } from "@/lib/server/generated/client";
import { formatsFor } from "@/lib/text/format";
import { type GatheredDispatch, isMovable, gatherDispatch } from "./gather-dispatch";
import { markPlanned, freezeDueDays } from "./planned-days";
import { cargoOfLoad } from "./tour-rows";
import { dropStaleLoads } from "./untaken-loads";

const [PROPOSED, RELEASED] = [{ isReleased: false }, { isReleased: true }];

export const DISPATCH_RUN = { kind: "dispatch" } as const;

export async function dispatchRequest(tx: Tx, { periods }: GatheredDispatch): Promise<DispatchRequest> {
  const latest = await tx.dispatchPlan.findFirst({ orderBy: { isReleased: "asc" }, select: { workings: true } });
  return {
    periods: periods.map(({ periodId, book, standing }) => ({ periodId, book, standing })),
    workings: latest ? STORED_WORKINGS.read(latest.workings) : NO_WORKINGS,
  };
}

/** Keeps a result for the admin to release, and says whether there is anything to release. If not, only its figures count. */
export async function storeProposal(
  tx: Tx,
  gathered: GatheredDispatch,
  { periods, workings }: DispatchResult,
): Promise<boolean> {
  const changes = changesOf(
    {
      tours: gathered.periods.flatMap(({ standing }) => standing.offered),
      untaken: gathered.periods.flatMap(({ untaken }) =>
        untaken.filter(({ pallets, order }) => pallets > 0 || order).map(cargoOfLoad),
      ),
    },
    { tours: periods.flatMap(({ tours }) => tours), untaken: periods.flatMap(({ untaken }) => untaken) },
  );
  const summary = { days: gathered.days, figures: periods.map(({ figures }) => figures), changes };
  const data = { digest: gathered.digest, workings: STORED_WORKINGS.write(workings) };
  await tx.dispatchPlan.deleteMany({ where: PROPOSED });
  if (changes.length > 0) {
    await tx.dispatchPlan.create({
      data: {
        ...PROPOSED,
        ...data,
        summary: STORED_PLAN_SUMMARY.write(summary),
        proposal: STORED_PROPOSAL.write({ periods }),
        madeAt: new Date(),
      },
    });
    return true;
  }
  await markPlanned(tx, gathered.days);
  const last = await tx.dispatchPlan.findUnique({ where: RELEASED, select: { summary: true } });
  const kept = STORED_PLAN_SUMMARY.write({
    ...summary,
    changes: last ? STORED_PLAN_SUMMARY.read(last.summary).changes : [],
  });
  await tx.dispatchPlan.upsert({
    where: RELEASED,
    create: { ...RELEASED, ...data, summary: kept, madeAt: new Date() },
    update: { ...data, summary: kept },
  });
  return false;
}

/** Whether the proposal still fits: the same freight and trucks, no tour that it moves accepted since, and none too late. */
export async function isReleasable(
  tx: Tx,
  plan: Pick<DispatchPlan, "digest" | "summary">,
  periods: readonly PeriodSchedule[],
  gathered: GatheredDispatch | null,
  settings: DispatchSettings,
): Promise<boolean> {
  if (plan.digest !== gathered?.digest) return false;
  const touched = STORED_PLAN_SUMMARY.read(plan.summary).changes.flatMap(({ withdrawn, reloaded }) => [
    ...withdrawn,
    ...reloaded,
  ]);
  const tours = await tx.tour.findMany({ where: { id: { in: touched } } });
  return (
    tours.every((tour) => isMovable(tour, settings)) &&
    periods.every((period) => period.tours.every((tour) => tour.id !== undefined || leavesAt(tour) > settings.now))
  );
}

/** Plans again when freight, trucks or tours have changed, or a day has passed. */
export async function dispatchIfDue(tx: Tx): Promise<void> {
  const settings = await dispatchSettings(tx);
  if (settings.from === null) return void (await tx.dispatchPlan.deleteMany({ where: PROPOSED }));
  await freezeDueDays(tx, settings);
  await dropStaleLoads(tx);
  if (await findActiveRun(tx, DISPATCH_RUN)) return;
  const gathered = await gatherDispatch(tx, settings);
  const latest = await tx.dispatchPlan.findFirst({ orderBy: { isReleased: "asc" } });
  // Until the admin has asked for a first plan, members may still be entering their fleets.
  if (!gathered || !latest) return;
  const isCurrent = latest.isReleased
    ? latest.digest === gathered.digest
    : await isReleasable(tx, latest, STORED_PROPOSAL.read(latest.proposal).periods, gathered, settings);
  if (!isCurrent) await queueUnlessTried(tx, DISPATCH_RUN, gathered.digest);
}

export async function startDispatch(actor: Actor, input: Input): Promise<string> {
  requireRole(actor, "admin");
  return write(actor, "dispatch.started", input, async (tx, log) => {
    const gathered = await gatherDispatch(tx, await dispatchSettings(tx));
    if (!gathered) throw new AppError("conflict", "Dispatch is off. Turn it on in Settings.");
    if (gathered.periods.length === 0) {
      const when = formatsFor(await getAlliance(tx)).period(gathered.days);
      throw new AppError(
        "conflict",
        `There is no freight to plan for ${when}. It needs an open period with terms, and contract lanes or orders.`,
      );
    }
    return log({}, await queueRun(tx, DISPATCH_RUN, gathered.digest));
  });
}
