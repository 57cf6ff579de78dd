import type { Money } from "@/lib/base/money";
import { palletsOf } from "@/lib/dispatch/cargo";
import { UNFINISHED } from "@/lib/dispatch/names";
import { type Actor, isOverseer } from "@/lib/server/core/access";
import { dispatchSettings } from "@/lib/server/core/alliance/dispatch-settings";
import { getAlliance } from "@/lib/server/core/alliance/get-alliance";
import { type Tx, snapshot } from "@/lib/server/core/db";
import type { Input } from "@/lib/server/core/fields";
import { carrierFilter } from "@/lib/server/core/find-carrier";
import { type Page, windowOf } from "@/lib/server/core/paging";
import { UNSETTLED } from "@/lib/server/core/settled-periods";
import type { CostClaim, Period, TourLoad } from "@/lib/server/generated/client";
import { membersOf } from "@/lib/server/network/carriers/membership";
import { type Docks, loadDocks } from "@/lib/server/network/docks/load-docks";
import { termsOn, pricesOf } from "@/lib/server/network/terms/terms-view";
import { COST_BORNE } from "@/lib/settlement/at-tariff";
import type { MemberRecord } from "@/lib/settlement/record";
import { IN_TIME } from "../dispatch/list-tours";
import { WITH_LOADS, WITH_OWNER } from "../dispatch/tour-rows";
import {
  type Party,
  type TourView,
  type Handover,
  type LoadFacts,
  WITH_CARRIAGE,
  toHandover,
  toTourView,
  factsOfLoad,
  placesOfTours,
} from "../dispatch/tour-views";
import { type PeriodView, visiblePeriods, findPeriod, toPeriodView } from "../find-period";
import { readRecord, describeOpenItems, openItems } from "./read-record";
import { settlesOnRecord } from "./record-lock";

export interface ClaimView extends Pick<CostClaim, "id" | "amount" | "reason" | "status" | "answer"> {
  carrier: Party;
  tour: number | null;
}

/** A member's record at the tariff, part by part. The parts add up to `total`. */
export interface MemberCredit {
  carrier: Party;
  activity: MemberRecord["activity"];
  pallets: number;
  claims: Money;
  total: Money;
}

export interface RecordDesk {
  /** Those with anything on record, the latest first. */
  periods: PeriodView[];
  period: PeriodView | null;
  onRecord: boolean;
  isClosed: boolean;
  /** For overseers: what stands between the record and a settlement. */
  open: string[];
  toRecord: TourView[];
  /** Recorded and not yet confirmed: a member's own freight, or everyone's, with the counts that differ from the plan first. */
  waiting: Page<Handover>;
  /** Those objected to or decided, as their owner and as their carrier knows them. */
  contested: (LoadFacts & { runner: Party | null; tour: Handover["tour"] })[];
  claims: ClaimView[];
  credits: MemberCredit[];
  docks: Docks;
}

async function creditsIn(tx: Tx, period: Period, carrierId: string | undefined): Promise<MemberCredit[]> {
  const members = (await membersOf(tx, period)).filter(({ id }) => carrierId === undefined || id === carrierId);
  const [records, terms] = [
    await readRecord(
      tx,
      period.id,
      members.map(({ id }) => id),
    ),
    await termsOn(tx, period.startsOn),
  ];
  const prices = terms && pricesOf({ ...terms, basis: "record" }, period, await getAlliance(tx));
  return members.flatMap(({ id, code, name }) => {
    const record = records.get(id);
    if (!record || !prices) return [];
    const { activity, claims, lanes, orders } = record;
    const member = {
      code,
      activity,
      tourActivity: activity,
      reportedCost: String(claims),
      revenue: null,
      estimated: false,
    };
    const pallets = palletsOf([...lanes, ...orders].map((one) => ({ pallets: one.pallets ?? 0 })));
    return { carrier: { id, code, name }, activity, pallets, claims, total: COST_BORNE.record(member, prices) };
  });
}

/** One `period`'s record. Without one, it is the earliest with something open, or else the latest. */
export function getRecordDesk(actor: Actor, input: Input): Promise<RecordDesk> {
  return snapshot(async (tx) => {
    const carrierId = await carrierFilter(tx, actor, input.carrier);
    const settings = await dispatchSettings(tx);
    const visible = await visiblePeriods(tx, actor);
    const periods = await tx.period.findMany({
      where: { AND: [visible, { loads: { some: {} } }] },
      orderBy: { startsOn: "desc" },
    });
    const overdue = { carrierId, status: { in: UNFINISHED }, leavesAt: { lt: settings.now } };
    const pressing = await tx.period.findFirst({
      where: {
        AND: [
          visible,
          UNSETTLED,
          {
            OR: [
              { loads: { some: { carrierId, status: { in: ["recorded", "objected"] } } } },
              { tours: { some: overdue } },
            ],
          },
        ],
      },
      orderBy: { startsOn: "asc" },
    });
    const period = input.period ? await findPeriod(tx, actor, input.period) : (pressing ?? periods.at(0) ?? null);
    const periodId = period?.id ?? "";

    const recorded = await tx.tourLoad.findMany({
      where: { periodId, carrierId, status: "recorded" },
      include: WITH_CARRIAGE,
      orderBy: [{ day: "asc" }, { id: "asc" }],
    });
    const isAsPlanned = (load: TourLoad): number =>
      Number(load.tourId !== null && load.taken === (load.accepted ?? load.pallets));
    // A member has nothing to say on what it has recorded itself.
    const isOwnWord = (load: (typeof recorded)[0]): number =>
      Number(carrierId !== undefined && (load.tour ?? load).carrierId === carrierId);
    const listed = windowOf(
      recorded.sort((a, b) => isOwnWord(a) - isOwnWord(b) || isAsPlanned(a) - isAsPlanned(b)),
      input,
    );
    const waiting = { ...listed, rows: listed.rows.map((load) => toHandover(actor, load)) };
    const contested = await tx.tourLoad.findMany({
      where: {
        periodId,
        AND: [
          { OR: [{ objection: { not: null } }, { decision: { not: null } }] },
          carrierId ? { OR: [{ carrierId }, { tour: { carrierId } }] } : {},
        ],
      },
      include: WITH_CARRIAGE,
      orderBy: [{ status: "asc" }, { day: "desc" }],
    });
    const toRecord = (
      await tx.tour.findMany({ where: { periodId, ...overdue }, include: WITH_LOADS, orderBy: IN_TIME })
    ).map(toTourView);
    const claims = await tx.costClaim.findMany({
      where: { periodId, carrierId },
      include: { ...WITH_OWNER, tour: { select: { number: true } } },
      orderBy: [{ status: "asc" }, { id: "desc" }],
    });
    const disputed = contested.map((load) => ({
      ...factsOfLoad(load),
      runner: load.tour?.carrier ?? null,
      tour: toHandover(actor, load).tour,
    }));
    return {
      ...{ waiting, toRecord, contested: disputed, periods: periods.map(toPeriodView) },
      period: period && toPeriodView(period),
      onRecord: period !== null && (await settlesOnRecord(tx, period)),
      isClosed: period?.recordClosed ?? false,
      open: isOverseer(actor) ? describeOpenItems(await openItems(tx, periodId)) : [],
      claims: claims.map(({ id, amount, reason, status, answer, carrier, tour }) => ({
        id,
        amount,
        reason,
        status,
        answer,
        carrier,
        tour: tour?.number ?? null,
      })),
      credits: period ? await creditsIn(tx, period, carrierId) : [],
      docks: await loadDocks(tx, [
        ...placesOfTours(toRecord),
        ...[...waiting.rows, ...disputed].flatMap(({ from, to }) => [from, to]),
      ]),
    };
  });
}
