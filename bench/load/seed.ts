import { allocate } from "@/lib/allocation/allocate";
import { createThreadPool } from "@/lib/allocation/threads";
import type { AllocationResult } from "@/lib/allocation/types";
import { monthOf, today } from "@/lib/base/dates";
import type { Network } from "@/lib/network/types";
import { publishSettlement } from "@/lib/server/books/settlements/publish-settlement";
import { db, type Tx } from "@/lib/server/core/db";
import { DEFAULT_SETTINGS } from "@/lib/server/core/jobs/active-run";
import { transact } from "@/lib/server/core/write";
import type { Period } from "@/lib/server/generated/client";
import { contractGame } from "@/lib/server/periods/plans/contract-game";
import { toRequest } from "@/lib/settlement/inputs";
import { findAdmin, seedAlliance } from "./alliance";
import { correct, openMonth, pay, releasePlan, reportCosts, settle, storeResult } from "./month";

/** Too short for the proof of stability, which adds nothing to what is stored. */
const SOLVING_SECONDS = 10;
const UNPAID = 30;

/** The split and the plan that a settlement of this network stores. Every seeded month has the same lanes. */
export async function solveOnce({ tariff, currencyDigits, ...places }: Network): Promise<AllocationResult> {
  const request = toRequest(
    { tariff, currencyDigits, rule: "wrsm", fixedShares: [], source: { kind: "lanes", ...places } },
    null,
    { ...DEFAULT_SETTINGS, timeBudgetSeconds: SOLVING_SECONDS },
  );
  const pool = createThreadPool();
  return allocate({ ...request, withPlan: true }, { runUnits: pool.runUnits }).finally(() => pool.close());
}

/**
 * Fills the database with so many years of final months, one of them corrected each year. Then come last month, whose
 * statements are published, and this month, which waits for the approval of one report.
 */
export async function seed(network: Network, result: AllocationResult, years: number, hash: string): Promise<void> {
  async function reported(tx: Tx, ago: number): Promise<Period> {
    const period = await openMonth(tx, monthOf(today(), -ago));
    await releasePlan(tx, period, result);
    await reportCosts(tx, period, result);
    return period;
  }

  await transact((tx) => seedAlliance(tx, network, years, hash));
  for (let ago = 12 * years + 1; ago > 1; ago--) {
    await transact(async (tx) => {
      const period = await reported(tx, ago);
      await settle(tx, period, result);
      await pay(tx, period, ago === 2 ? UNPAID : 0);
      if (ago % 12 === 6) await correct(tx, period, result);
    });
    // Without statistics, the planner would read every lane so far for each new month.
    if (ago % 24 === 0) await db().$executeRaw`ANALYZE`;
  }
  const draft = await transact(async (tx) => storeResult(tx, await reported(tx, 1), result));
  await publishSettlement(await findAdmin(), { settlementId: draft.id, acceptFlags: "on" });
  await transact(async (tx) => {
    const period = await reported(tx, 0);
    const { id } = await tx.report.findFirstOrThrow({ where: { periodId: period.id } });
    await tx.report.update({ where: { id }, data: { status: "submitted" } });
    // Plans that are up to date leave the worker nothing to do.
    const digest = (await contractGame(tx, period))?.digest;
    await tx.plan.updateMany({ data: { digest, releasedDigest: digest } });
  });
  // What autovacuum would have done over the years, and must not start on while pages are timed.
  await db().$executeRaw`VACUUM ANALYZE`;
}
