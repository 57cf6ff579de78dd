import { randomUUID } from "node:crypto";
import type { AuditEvent } from "@/lib/audit/events";
import { AppError } from "@/lib/base/errors";
import type { MemberChanges } from "@/lib/dispatch/plan-changes";
import { type Actor, requireRole } from "@/lib/server/core/access";
import { type DispatchSettings, dispatchSettings } from "@/lib/server/core/alliance/dispatch-settings";
import type { Tx } from "@/lib/server/core/db";
import { type Input, parse, optional, text } from "@/lib/server/core/fields";
import { announce } from "@/lib/server/core/notifications/announce";
import { STORED_PROPOSAL, STORED_PLAN_SUMMARY } from "@/lib/server/core/stored/dispatch";
import { write } from "@/lib/server/core/write";
import { Prisma } from "@/lib/server/generated/client";
import { count, listOf } from "@/lib/text/format";
import { BOARD_PATH } from "@/lib/web/paths";
import { gatherDispatch } from "./gather-dispatch";
import { markPlanned } from "./planned-days";
import { isReleasable } from "./proposals";
import { storeSchedule } from "./store-tours";

function titleFor({ offered, withdrawn, reloaded, freightMoves, untaken }: MemberChanges): string {
  const parts = [
    offered > 0 && `${count(offered, "tour")} to answer`,
    withdrawn.length > 0 && `${count(withdrawn.length, "tour")} withdrawn`,
    reloaded.length > 0 && `other pallets on ${count(reloaded.length, "tour")}`,
    freightMoves && (untaken > 0 ? "some of your freight has no truck" : "new handovers"),
  ];
  return `A new plan: ${listOf(parts.filter((part) => part !== false))}`;
}

/** Makes the proposed plan the one that members see. `madeAt` names the proposal that the admin has looked at. */
export async function releaseProposal(
  tx: Tx,
  settings: DispatchSettings,
  madeAt?: string,
): Promise<{ event: AuditEvent<"dispatch.released">; changes: MemberChanges[] }> {
  const plan = await tx.dispatchPlan.findUnique({ where: { isReleased: false } });
  if (!plan) throw new AppError("conflict", "There is no new plan to release.");
  const [{ periods }, { changes }] = [STORED_PROPOSAL.read(plan.proposal), STORED_PLAN_SUMMARY.read(plan.summary)];
  const gathered = await gatherDispatch(tx, settings);
  const isSeen = madeAt === undefined || madeAt === plan.madeAt.toISOString();
  if (!gathered || !isSeen || !(await isReleasable(tx, plan, periods, gathered, settings)))
    throw new AppError(
      "conflict",
      "Freight, trucks or answers have changed since this plan was made. A new one follows by itself: reload to see it.",
    );

  const offered: number[] = [];
  for (const [at, schedule] of periods.entries())
    offered.push(...(await storeSchedule(tx, gathered.periods[at], schedule)));
  await markPlanned(tx, gathered.days);
  await tx.dispatchPlan.deleteMany({ where: { isReleased: true } });
  await tx.dispatchPlan.update({
    where: { isReleased: false },
    data: {
      isReleased: true,
      proposal: Prisma.DbNull,
      digest: (await gatherDispatch(tx, settings))?.digest,
      madeAt: new Date(),
    },
  });
  const withdrawn = await tx.tour.findMany({
    where: { id: { in: changes.flatMap((one) => one.withdrawn) } },
    select: { number: true },
  });
  return {
    changes,
    event: {
      carriers: changes.map(({ code }) => code),
      offered: offered.map(String),
      withdrawn: withdrawn.map(({ number }) => String(number)),
      untaken: periods.flatMap(({ untaken }) => untaken.flatMap(({ cargo }) => cargo)).length,
    },
  };
}

export async function releaseTours(actor: Actor, input: Input): Promise<{ offered: number; withdrawn: number }> {
  requireRole(actor, "admin");
  const { madeAt } = parse({ madeAt: optional(text("The plan's time")) }, input);
  return write(actor, "dispatch.released", input, async (tx, log) => {
    const { event, changes } = await releaseProposal(tx, await dispatchSettings(tx), madeAt ?? undefined);
    const key = `tours ${randomUUID()}`;
    for (const own of changes)
      await announce(tx, { carrier: { code: own.code } }, null, { key, title: () => titleFor(own), path: BOARD_PATH });
    return log(event, { offered: event.offered?.length ?? 0, withdrawn: event.withdrawn?.length ?? 0 });
  });
}
