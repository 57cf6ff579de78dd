import { Memory } from "@/lib/base/memory";
import type { Money } from "@/lib/base/money";
import { ownPlan, placesOf, wholePlan, type PlanView } from "@/lib/network/plan-view";
import type { TruckPlan } from "@/lib/network/plan/types";
import type { Activity } from "@/lib/network/tariff";
import { readFigures, readPooling } from "@/lib/server/books/settlements/read-assumptions";
import { PROVENANCE, looksStale } from "@/lib/server/books/settlements/staleness";
import { isOverseer, type Actor } from "@/lib/server/core/access";
import { settingsOf } from "@/lib/server/core/alliance/get-settings";
import { snapshot, type Tx } from "@/lib/server/core/db";
import type { Input } from "@/lib/server/core/fields";
import { carrierFilter } from "@/lib/server/core/find-carrier";
import { findLatestRun } from "@/lib/server/core/jobs/active-run";
import { toRunView, type RunView } from "@/lib/server/core/jobs/run-view";
import { stateOfBooks, onceInState } from "@/lib/server/core/state-of-books";
import { Prisma, type Period } from "@/lib/server/generated/client";
import { findTerminals, type TerminalView } from "@/lib/server/network/terminals/list-terminals";
import { termsOn } from "@/lib/server/network/terms/terms-view";
import { findPeriod, toPeriodView, type PeriodView } from "@/lib/server/periods/find-period";
import { contractGame } from "@/lib/server/periods/plans/contract-game";
import { readPlan, type WhichPlan } from "@/lib/server/periods/plans/read-plan";
import { isSettled } from "@/lib/settlement/calendar";
import type { PoolingAssumed } from "@/lib/settlement/pooling";
import { count } from "@/lib/text/format";

export type PlanSource = "contracts" | "reports";

export interface PlanPage {
  period: PeriodView;
  /** Whose part this is. Null for the whole alliance. */
  carrier: { code: string; name: string } | null;
  available: PlanSource[];
  source: PlanSource;
  stale: boolean;
  view: PlanView | null;
  /** Of the terminals and carriers that the view mentions. */
  terminals: TerminalView[];
  carrierNames: Map<string, string>;
  /** What the members in view reported running, and what the alliance really saved. Only with the reports. */
  realised: { activity: Activity; savings: Money } | null;
  /** What the plan in view assumes of waiting, where that is known. */
  pooling: PoolingAssumed | null;
  co2: { loaded: number; empty: number };
  /** For overseers, while the latest plan from the contracts is not the one that members see. */
  unreleased: { digest: string; isFirst: boolean; changedLanes: string[] } | null;
  /** For overseers: the latest run that planned from the contracts. */
  run: RunView | null;
}

interface Loaded extends Pick<PlanPage, "stale" | "realised" | "unreleased"> {
  view: PlanView | null;
}

/** The whole alliance's view takes long to make of a large plan, so the last few are kept. */
const WHOLE_VIEWS = new Memory<Promise<PlanView | null>>(3);

/** `stamp` tells one plan of a period from the next. Null if there is none. */
async function viewOf(
  tx: Tx,
  which: WhichPlan,
  id: string,
  code: string | undefined,
  stamp: string,
): Promise<Pick<Loaded, "view"> | null> {
  if (code !== undefined) {
    const plan = await readPlan(tx, which, id, code);
    return plan && { view: ownPlan(plan, code) };
  }
  const view = await WHOLE_VIEWS.get(`${which} ${id} ${stamp}`, async () => {
    const plan = await readPlan(tx, which, id, undefined);
    return plan && wholePlan(plan);
  });
  return view && { view };
}

function lanesOf({ members }: TruckPlan): string[] {
  return members.flatMap(({ code, lanes }) =>
    lanes.map(
      ({ origin, destination, trips, pallets }) =>
        `${code}: ${origin} to ${destination}, ${count(trips, "trip")}, ${count(pallets, "pallet")}`,
    ),
  );
}

/** The lanes of the latest plan that the released one does not have. */
async function changedLanes(tx: Tx, periodId: string): Promise<string[]> {
  const released = await readPlan(tx, "released", periodId, undefined);
  const latest = released && (await readPlan(tx, "latest", periodId, undefined));
  if (!released || !latest) return [];
  const known = new Set(lanesOf(released));
  return lanesOf(latest).filter((lane) => !known.has(lane));
}

async function fromContracts(tx: Tx, actor: Actor, period: Period, code: string | undefined): Promise<Loaded | null> {
  const stored = await tx.plan.findUnique({
    where: { periodId: period.id },
    select: { digest: true, releasedDigest: true, computedAt: true },
  });
  if (!stored) return null;
  const { digest, releasedDigest, computedAt } = stored;
  const found = await viewOf(
    tx,
    isOverseer(actor) ? "latest" : "released",
    period.id,
    code,
    `${digest} ${computedAt.getTime()}`,
  );
  if (!found) return null;
  if (!isOverseer(actor) || isSettled(period)) return { ...found, stale: false, realised: null, unreleased: null };

  const state = await stateOfBooks(tx);
  const current = await onceInState(
    state,
    ["contracted", period.id],
    async () => (await contractGame(tx, period))?.digest,
  );
  return {
    ...found,
    stale: digest !== current,
    realised: null,
    unreleased:
      digest === releasedDigest
        ? null
        : {
            digest,
            isFirst: releasedDigest === null,
            changedLanes: await onceInState(state, ["changed lanes", period.id], () => changedLanes(tx, period.id)),
          },
  };
}

async function fromReports(tx: Tx, period: Period, id: string, code: string | undefined): Promise<Loaded | null> {
  const stored = await tx.settlement.findUniqueOrThrow({
    where: { id },
    select: { realisedSavings: true, computedAt: true, ...PROVENANCE },
  });
  const found = await viewOf(tx, "settled", id, code, `${stored.inputsDigest} ${stored.computedAt.getTime()}`);
  if (!found) return null;
  const inputs = await readFigures(tx, id);
  const members = inputs.members.filter((member) => code === undefined || member.code === code);
  const total = (key: keyof Activity): number => members.reduce((all, { activity }) => all + activity[key], 0);
  const activity = {
    loadedKm: total("loadedKm"),
    emptyKm: total("emptyKm"),
    palletsCrossDocked: total("palletsCrossDocked"),
  };
  return {
    ...found,
    stale: await looksStale(tx, period, stored),
    realised: { activity, savings: stored.realisedSavings },
    unreleased: null,
  };
}

/** A plan that was released before the terms changed has another wait than theirs. */
async function plannedPooling(tx: Tx, period: Period, view: PlanView | null): Promise<PoolingAssumed | null> {
  if (!view?.departures) return view && { maxWait: null, sameDay: null };
  const maxWait = (await termsOn(tx, period.startsOn))?.maxWait ?? null;
  return maxWait === null ? null : { maxWait, sameDay: null };
}

/** A period's truck plan, `from` its contracts or its reports: the whole for overseers, else one carrier's part. */
export function getPlan(actor: Actor, input: Input): Promise<PlanPage> {
  return snapshot(async (tx) => {
    const carrierId = await carrierFilter(tx, actor, input.carrier);
    const carrier = carrierId
      ? await tx.carrier.findUniqueOrThrow({ where: { id: carrierId }, select: { code: true, name: true } })
      : null;
    const period = await findPeriod(tx, actor, input.periodId);
    const periodId = period.id;
    const settlement = await tx.settlement.findFirst({
      where: { periodId, status: isOverseer(actor) ? undefined : { not: "draft" }, plan: { not: Prisma.DbNull } },
      orderBy: { revision: "desc" },
      select: { id: true },
    });
    const hasAhead =
      (await tx.plan.count({ where: { periodId, releasedDigest: isOverseer(actor) ? undefined : { not: null } } })) > 0;
    const source = settlement && !(input.from === "contracts" && hasAhead) ? "reports" : "contracts";
    const loaded =
      settlement && source === "reports"
        ? await fromReports(tx, period, settlement.id, carrier?.code)
        : await fromContracts(tx, actor, period, carrier?.code);
    const view = loaded?.view ?? null;

    const drivers = [
      ...(view?.workloads ?? []).map(({ code }) => code),
      ...(view?.freight ?? []).flatMap(({ legs }) =>
        legs.flatMap(({ carriedBy }) => carriedBy.map((by) => by.carrier)),
      ),
    ];
    const carriers = await tx.carrier.findMany({ where: { code: { in: [...new Set(drivers)] } } });
    const { co2Loaded, co2Empty } = await settingsOf(tx);
    const run = isOverseer(actor) ? await findLatestRun(tx, { kind: "plan", periodId }) : null;
    return {
      ...{
        period: toPeriodView(period),
        carrier,
        source,
        view,
        stale: loaded?.stale ?? false,
        realised: loaded?.realised ?? null,
      },
      available: [...(hasAhead ? ["contracts" as const] : []), ...(settlement ? ["reports" as const] : [])],
      terminals: view ? await findTerminals(tx, actor, { where: { code: { in: [...placesOf(view)] } } }) : [],
      carrierNames: new Map(carriers.map(({ code, name }) => [code, name])),
      unreleased: loaded?.unreleased ?? null,
      pooling:
        settlement && source === "reports"
          ? await readPooling(tx, settlement.id)
          : await plannedPooling(tx, period, view),
      co2: { loaded: co2Loaded, empty: co2Empty },
      run: run && toRunView(run),
    };
  });
}
