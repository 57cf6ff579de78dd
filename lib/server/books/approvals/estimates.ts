import { differs } from "@/lib/base/digest";
import { priceActivity } from "@/lib/network/tariff";
import type { Lane, Tariff } from "@/lib/network/types";
import type { Order } from "@/lib/routing/types";
import { getAlliance } from "@/lib/server/core/alliance/get-alliance";
import type { Tx } from "@/lib/server/core/db";
import { STORED_INPUTS } from "@/lib/server/core/stored/inputs";
import type { Period, Carrier } from "@/lib/server/generated/client";
import { rangeOf, ownDaysOf } from "@/lib/server/network/carriers/membership";
import { totalRevenue } from "@/lib/server/network/lane-fields";
import { termsOn, tariffOf } from "@/lib/server/network/terms/terms-view";
import { contractGame } from "@/lib/server/periods/plans/contract-game";
import { plannedWorkloads } from "@/lib/server/periods/plans/planned-workloads";
import { contractedLanesOf } from "@/lib/server/periods/reports/report-lanes";
import { activityOf } from "@/lib/settlement/cost-report";
import type { MemberInput, SettlementInputs } from "@/lib/settlement/inputs";
import { datedRowsOf, toLane } from "@/lib/settlement/reported-lanes";
import { sourceOf } from "@/lib/settlement/sources";
import { SOURCE_TRAITS } from "@/lib/settlement/sources/kinds";

/** One member's part in a settlement's inputs. */
export interface MemberFigures {
  member: MemberInput;
  lanes: Lane[];
  orders?: Order[];
}

/** An estimate's figures, or why it has none just now. */
export type Estimated = MemberFigures | { obstacle: string };

/** From its contracts and their plan as they stand, so that a change counts alike before and after the estimate. */
export async function estimatesFromPlan(tx: Tx, period: Period, carriers: Carrier[]): Promise<Estimated[]> {
  if (carriers.length === 0) return [];
  if (SOURCE_TRAITS[period.source].routesOrders)
    return carriers.map(({ name }) => ({
      obstacle: `Orders cannot be estimated from contracts, so the report of ${name} is needed. You can enter it on its behalf.`,
    }));
  const plan = await tx.plan.findUnique({ where: { periodId: period.id }, select: { digest: true } });
  const isCurrent = plan !== null && plan.digest === (await contractGame(tx, period))?.digest;
  const workloads = await plannedWorkloads(tx, period.id, "latest");
  const contracted = await contractedLanesOf(tx, carriers, period);
  return carriers.map(({ id, code, name }) => {
    const [lanes, workload] = [contracted[id].flatMap(datedRowsOf), workloads.get(code)];
    if (lanes.length === 0)
      return { obstacle: `${name} has no contract lanes in this period to estimate from. Enter its report instead.` };
    if (!isCurrent || !workload)
      return {
        obstacle: `The truck plan from the contracts is not up to date, and the estimate for ${name} needs it.`,
      };
    return {
      member: {
        code,
        reportedCost: String(workload.cost),
        activity: activityOf(workload),
        revenue: totalRevenue(lanes),
        estimated: true,
      },
      lanes: lanes.map((lane) => toLane(code, lane)),
    };
  });
}

/** A correction keeps the lanes and km that were settled, whatever the contracts say by now, at its own prices. */
function asSettled(settled: SettlementInputs, member: MemberInput, tariff: Tariff): MemberFigures {
  const { source, currencyDigits } = settled;
  const price = (at: Tariff): bigint => priceActivity(member.activity, at, currencyDigits);
  // The plan prices metres, and the settled km are rounded, so an unchanged price keeps the settled cents.
  const reportedCost = price(tariff) === price(settled.tariff) ? member.reportedCost : String(price(tariff));
  const lanes = (sourceOf(source).lanes(source) ?? []).filter(({ carrier }) => carrier === member.code);
  return { member: { ...member, reportedCost }, lanes };
}

/** By carrier id, what stands in for the period's late reports. */
export async function findEstimates(tx: Tx, period: Period): Promise<Map<string, Estimated>> {
  const periodId = period.id;
  const carriers = await tx.carrier.findMany({ where: { estimates: { some: { periodId } } } });
  const estimates = new Map<string, Estimated>();
  if (carriers.length === 0) return estimates;

  const last = await tx.settlement.findFirst({
    where: { periodId, status: "final" },
    orderBy: { revision: "desc" },
    select: { inputs: true },
  });
  const terms = await termsOn(tx, period.startsOn);
  if (last && terms) {
    const settled = STORED_INPUTS.read(last.inputs);
    const tariff = tariffOf(terms, period.priceIndex.toFixed(), (await getAlliance(tx)).units);
    const isSameSource = settled.source.kind === period.source;
    for (const carrier of carriers) {
      const { id, code } = carrier;
      const settledDays = sourceOf(settled.source).ownDays(settled.source, code) ?? rangeOf(period);
      const hasSameDays = !SOURCE_TRAITS[period.source].poolsLanes || !differs(settledDays, ownDaysOf(carrier, period));
      const member = settled.members.find((one) => one.code === code && one.estimated);
      if (member && isSameSource && hasSameDays) estimates.set(id, asSettled(settled, member, tariff));
    }
  }
  const rest = carriers.filter(({ id }) => !estimates.has(id));
  (await estimatesFromPlan(tx, period, rest)).forEach((estimate, at) => estimates.set(rest[at].id, estimate));
  return estimates;
}
