import { allocate } from "@/lib/allocation/allocate";
import type { Allocation } from "@/lib/allocation/types";
import { toDate, type DayRange } from "@/lib/dates";
import { Random } from "@/lib/game/random";
import { byCategory, type CostCategory } from "@/lib/settlement/cost-report";
import { toRequest } from "@/lib/settlement/inputs";
import type { Tx } from "../db";
import type { Period } from "../generated/client";
import { contractedLanes, replaceLanes } from "../reports/report-lanes";
import { DEFAULT_SETTINGS } from "../runs/start-run";
import { requireInputs } from "../settlements/gather-inputs";
import { storeDraft } from "../settlements/store-draft";
import { CARRIERS } from "./cast";

const COST_MIX: Record<CostCategory, number> = {
  fuel: 0.29,
  drivers: 0.36,
  vehicles: 0.19,
  tolls: 0.11,
  handling: 0.02,
  other: 0.03,
};

async function reportLanes(tx: Tx, period: Period, random: Random): Promise<void> {
  const season = 1 + 0.1 * Math.sin(((period.startsOn.getUTCMonth() - 6) * Math.PI) / 6);
  for (const carrier of await tx.carrier.findMany({ orderBy: { code: "asc" } })) {
    const lanes = (await contractedLanes(tx, carrier.id, period)).map((lane) => {
      const volume = season * (0.85 + 0.3 * random.next());
      const revenue = BigInt(Math.round(Number(lane.revenue) * volume));
      return {
        ...lane,
        trips: Math.round(lane.trips * (0.5 + volume / 2)),
        pallets: Math.round(Number(lane.pallets) * volume),
        revenue,
      };
    });
    const report = await tx.report.create({ data: { periodId: period.id, carrierId: carrier.id, status: "approved" } });
    await replaceLanes(tx, report.id, lanes);
  }
}

/** Invents what each member spent: most of the planned savings come true, and the driving is spread unevenly. */
async function reportCosts(
  tx: Tx,
  periodId: string,
  { members, allianceCost, totalSavings }: Allocation,
  random: Random,
): Promise<void> {
  const spent = allianceCost + totalSavings * (0.02 + 0.16 * random.next());
  const workloads = members.map(({ code, standAloneCost }) => {
    const usual = CARRIERS.find((carrier) => carrier.code === code)?.workload ?? 1;
    return standAloneCost * usual * (0.84 + 0.32 * random.next());
  });
  const allWork = workloads.reduce((total, workload) => total + workload);
  for (const [index, { code }] of members.entries()) {
    const cost = (spent * workloads[index]) / allWork;
    await tx.report.updateMany({
      where: { periodId, carrier: { code } },
      data: {
        ...byCategory((category) => BigInt(Math.round(cost * COST_MIX[category]))),
        loadedKm: Math.round((cost * 0.88) / 150),
        emptyKm: Math.round((cost * 0.11) / 120),
      },
    });
  }
}

/** Plays one month through the real engine, either to its final settlement or to just before the last report. */
export async function playPeriod(tx: Tx, { startsOn, endsOn }: DayRange, ending: "final" | "open"): Promise<void> {
  const period = await tx.period.create({
    data: { startsOn: toDate(startsOn), endsOn: toDate(endsOn), source: "lanes" },
  });
  const where = { periodId: period.id };
  const random = new Random(period.startsOn.getUTCFullYear(), period.startsOn.getUTCMonth());
  await reportLanes(tx, period, random);
  // The split rests on the lanes alone, so it can come before the costs that are invented from it.
  const result = await allocate(toRequest((await requireInputs(tx, period)).inputs, null, DEFAULT_SETTINGS));
  await reportCosts(tx, period.id, result.allocation, random);

  if (ending === "open") {
    await tx.report.updateMany({ where: { ...where, carrier: { code: CARRIERS[0].code } }, data: { status: "draft" } });
    await tx.report.updateMany({
      where: { ...where, carrier: { code: CARRIERS[1].code } },
      data: { status: "submitted" },
    });
    return;
  }
  await storeDraft(tx, period.id, await requireInputs(tx, period), DEFAULT_SETTINGS, result);
  const now = new Date();
  await tx.settlement.updateMany({
    where,
    data: { status: "final", publishedAt: now, finalisedAt: now, finalisedBy: "Demo admin" },
  });
  await tx.period.update({ where: { id: period.id }, data: { status: "final" } });
}
