import { allocate } from "@/lib/allocation/allocate";
import type { AllocationResult } from "@/lib/allocation/types";
import type { DayRange } from "@/lib/base/dates";
import type { AloneSchedule } from "@/lib/dispatch/route-alone";
import { Random } from "@/lib/game/random";
import type { MemberPlan } from "@/lib/network/plan/types";
import { requireInputs } from "@/lib/server/books/settlements/gather-inputs";
import type { Tx } from "@/lib/server/core/db";
import { DEFAULT_SETTINGS } from "@/lib/server/core/jobs/active-run";
import type { Period } from "@/lib/server/generated/client";
import { createPeriod } from "@/lib/server/periods/create-period";
import { contractedLanes, replaceLanes } from "@/lib/server/periods/reports/report-lanes";
import { byCategory, type CostCategory } from "@/lib/settlement/cost-report";
import { toRequest } from "@/lib/settlement/inputs";
import { laneOnDays } from "@/lib/settlement/reported-lanes";
import { CARRIERS } from "./cast";

export const COST_MIX: Record<CostCategory, number> = {
  fuel: 0.29,
  drivers: 0.36,
  vehicles: 0.19,
  tolls: 0.11,
  handling: 0.02,
  other: 0.03,
  subcontractors: 0,
  ownRateCost: 0,
};

const TRUCK = 33;

async function reportLanes(tx: Tx, period: Period, random: Random): Promise<void> {
  const season = 1 + 0.1 * Math.sin(((period.startsOn.getUTCMonth() - 6) * Math.PI) / 6);
  for (const carrier of await tx.carrier.findMany({ orderBy: { code: "asc" } })) {
    const lanes = (await contractedLanes(tx, carrier, period)).map((lane) => {
      const volume = season * (0.85 + 0.3 * random.next());
      const revenue = BigInt(Math.round(Number(lane.revenue) * volume));
      const loads = lane.byDay.map((day) => ({
        ...day,
        pallets: Math.min(TRUCK, Math.round(Number(day.pallets) * volume * (0.7 + 0.6 * random.next()))),
      }));
      return laneOnDays({ ...lane, revenue }, loads);
    });
    const report = await tx.report.create({ data: { periodId: period.id, carrierId: carrier.id, status: "approved" } });
    await replaceLanes(tx, report, lanes);
  }
}

/** Invents what each member ran and spent: about its planned round trips, with a few more empty km. */
async function reportCosts(tx: Tx, periodId: string, members: MemberPlan[], random: Random): Promise<void> {
  const habit = (code: string): number => CARRIERS.find((carrier) => carrier.code === code)?.workload ?? 1;
  const planned = members.reduce((total, { workload }) => total + workload.cost, 0);
  const habitual = members.reduce((total, { code, workload }) => total + workload.cost * habit(code), 0);
  for (const { code, workload } of members) {
    const part = (habit(code) * planned) / habitual;
    const loadedKm = Math.round(workload.loadedKm * part * (0.99 + 0.03 * random.next()));
    const emptyKm = Math.round(workload.emptyKm * part + loadedKm * 0.02 * random.next());
    const palletsCrossDocked = Math.round(workload.palletsCrossDocked);
    const cost = (loadedKm * 150 + emptyKm * 120 + palletsCrossDocked * 400) * (0.99 + 0.03 * random.next());
    await tx.report.updateMany({
      where: { periodId, carrier: { code } },
      data: {
        ...byCategory((category) => BigInt(Math.round(cost * COST_MIX[category]))),
        loadedKm,
        emptyKm,
        palletsCrossDocked,
      },
    });
  }
}

export interface PlayedMonth {
  period: Period;
  result: AllocationResult & { aloneTours?: AloneSchedule[] };
}

/** Opens a month, with every report in and approved, and splits its savings with the real engine. */
export async function playPeriod(tx: Tx, range: DayRange): Promise<PlayedMonth> {
  const period = await createPeriod(tx, range, "lanes");
  const random = new Random(period.startsOn.getUTCFullYear(), period.startsOn.getUTCMonth());
  await reportLanes(tx, period, random);
  // The split rests on the lanes alone, so it can come before the costs that are invented from it.
  const result = await allocate({
    ...toRequest((await requireInputs(tx, period)).inputs, null, DEFAULT_SETTINGS),
    withPlan: true,
  });
  await reportCosts(tx, period.id, result.plan?.members ?? [], random);
  return { period, result };
}
