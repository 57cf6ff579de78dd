import type { Edit } from "@/lib/audit/records";
import { toDate, type DayRange } from "@/lib/base/dates";
import { canonicalJson, inFixedOrder } from "@/lib/base/digest";
import type { Problem } from "@/lib/base/errors";
import { groupBy } from "@/lib/base/group-by";
import type { Money } from "@/lib/base/money";
import { fromKm, type Units } from "@/lib/base/units";
import type { CostsBorneRow } from "@/lib/files/read/costs-borne";
import type { Mapping } from "@/lib/files/read/input";
import { total } from "@/lib/game/vectors";
import type { Activity } from "@/lib/network/tariff";
import { getAlliance } from "@/lib/server/core/alliance/get-alliance";
import { changeOf, type Change, type ChangeSet } from "@/lib/server/core/change-set";
import type { Tx } from "@/lib/server/core/db";
import { isMember } from "@/lib/server/network/carriers/membership";
import { describeLane } from "@/lib/server/network/lane-fields";
import { poolsByDay } from "@/lib/server/network/terms/terms-view";
import { isSettled } from "@/lib/settlement/calendar";
import {
  activityNames,
  byCategory,
  totalCost,
  type CostCategory,
  activityOf,
  NO_ACTIVITY,
  type TourActivity,
  NO_TOUR_ACTIVITY,
  tourActivityOf,
  categoriesIn,
} from "@/lib/settlement/cost-report";
import { type ReportedLane, addLanes } from "@/lib/settlement/reported-lanes";
import { SOURCE_TRAITS } from "@/lib/settlement/sources/kinds";
import { formatsFor, listOf, type Formats, count } from "@/lib/text/format";
import { plannedWorkloads } from "../plans/planned-workloads";
import { settlesOnRecord, FILLED_BY_RECORD } from "../record/record-lock";
import { isEditable } from "./find-report";
import { laneEdits } from "./lane-edits";
import { reportCurrency, asStated, costsToStore } from "./report-currency";
import { replaceLanes, toReportedLane, firstLanes } from "./report-lanes";

type Figures = Record<CostCategory, Money> & Activity & Partial<TourActivity>;

/** A file without a column for some activity says nothing about it. */
export type FileFigures = Record<CostCategory, Money> & Partial<Activity & TourActivity>;

/** What a file holds for one carrier's report. What it leaves out stays as it is. */
export interface ReportEntry {
  code: string;
  lanes?: ReportedLane[];
  figures?: FileFigures;
}

/** A row of costs as the reader gives it, in the alliance's units. `mapping` tells which columns its file has. */
export function figuresOf(
  {
    costs,
    loadedKm,
    emptyKm,
    palletsCrossDocked,
    tourActivity,
  }: Activity & Pick<CostsBorneRow, "tourActivity"> & { costs: Partial<Record<CostCategory, Money | string>> },
  units: Units,
  mapping: Mapping,
): FileFigures {
  const amounts = byCategory((category) => BigInt(costs[category] ?? 0));
  // A row of nothing but zeros says that the carrier ran nothing.
  const ranNothing =
    totalCost(amounts) === 0n &&
    loadedKm + emptyKm + palletsCrossDocked + total(Object.values(tourActivity ?? {})) === 0;
  const has = (column: string): boolean => ranNothing || mapping[column] !== null;
  return {
    ...amounts,
    ...(has("loaded_km") && { loadedKm: fromKm(loadedKm, units, 0) }),
    ...(has("empty_km") && { emptyKm: fromKm(emptyKm, units, 0) }),
    ...(has("pallets_cross_docked") && { palletsCrossDocked }),
    ...(tourActivity && ranNothing && NO_TOUR_ACTIVITY),
    ...tourActivity,
    ...(tourActivity?.outsourcedKm ? { outsourcedKm: fromKm(tourActivity.outsourcedKm, units, 0) } : {}),
  };
}

function byLink(lanes: ReportedLane[], formats: Formats): Map<string, { words: string; days: string }> {
  const describe = (lane: ReportedLane): string =>
    describeLane(lane, formats) + (lane.byDay.length > 0 ? `, on ${count(lane.byDay.length, "day")}` : "");
  return new Map(
    [...groupBy(lanes, (lane) => `${lane.origin} to ${lane.destination}`)].map(([link, same]) => [
      link,
      {
        words: same.map(describe).sort().join("; "),
        days: canonicalJson(inFixedOrder(same.map(({ byDay }) => byDay))),
      },
    ]),
  );
}

function laneChanges(whose: string, stored: ReportedLane[], wanted: ReportedLane[], formats: Formats): Change[] {
  const [before, after] = [byLink(stored, formats), byLink(wanted, formats)];
  return [
    ...[...after].map(([link, { words, days }]): Change => {
      const old = before.get(link);
      return old?.words === words && old.days !== days
        ? { effect: "changed", what: `${whose}: ${link}`, detail: `${words} (the days or their loads differ)` }
        : changeOf(`${whose}: ${link}`, old?.words, words);
    }),
    ...[...before]
      .filter(([link]) => !after.has(link))
      .map(([link, { words }]): Change => ({ effect: "removed", what: `${whose}: ${link}`, detail: words })),
  ];
}

function describeFigures(figures: Figures, formats: Formats): string {
  const parts = categoriesIn([figures])
    .map((category) => formats.money(figures[category]))
    .join(" + ");
  const activity = Object.entries(activityNames(formats.units)).map(
    ([key, name]) => `${name.toLowerCase()} ${formats.number(figures[key as keyof Activity])}`,
  );
  const { tours = 0, outsourcedOrders = 0, outsourcedKm = 0 } = figures;
  if (tours + outsourcedOrders + outsourcedKm > 0)
    activity.push(
      count(tours, "tour"),
      `${count(outsourcedOrders, "order")} outsourced over ${formats.number(outsourcedKm)} ${formats.units.distance}`,
    );
  return `${formats.money(totalCost(figures))} (${parts}), ${activity.join(", ")}`;
}

interface Options {
  submit?: boolean;
  /** Keeps a report's lanes, where otherwise the file's replace them. */
  addLanes?: boolean;
  /** Each day of the lanes is then one departure, on which the carrier is a member. */
  isShipments?: boolean;
}

/** Fills the reports of the period on `range`. The period and the carriers may still be waiting in an earlier change set. */
export async function prepareReports(
  tx: Tx,
  range: DayRange,
  entries: ReportEntry[],
  { submit, addLanes: keepLanes, isShipments = false }: Options = {},
): Promise<ChangeSet> {
  const alliance = await getAlliance(tx);
  const formats = formatsFor(alliance);
  const when = formats.period(range);
  const span = { startsOn: toDate(range.startsOn), endsOn: toDate(range.endsOn) };
  const period = await tx.period.findFirst({ where: span, include: { estimates: { select: { carrierId: true } } } });
  const carriers = await tx.carrier.findMany({ where: { code: { in: entries.map(({ code }) => code) } } });
  const reports = await tx.report.findMany({
    where: { period: span, carrierId: { in: carriers.map(({ id }) => id) } },
    include: { lanes: { orderBy: { position: "asc" } } },
  });

  const isByDay = await poolsByDay(tx, span.startsOn);
  const routesOrders = period !== null && SOURCE_TRAITS[period.source].routesOrders;
  const planned = period && (await plannedWorkloads(tx, period.id, "released"));

  const slots = entries.map(({ code, lanes: read, figures: given }) => {
    const carrier = carriers.find((one) => one.code === code);
    const report = reports.find(({ carrierId }) => carrierId === carrier?.id) ?? null;
    // A new report starts as its form does: with the km and pallets of the plan.
    const activity = activityOf(report ?? planned?.get(code) ?? NO_ACTIVITY);
    const figures = given && { ...activity, ...tourActivityOf(report ?? NO_TOUR_ACTIVITY), ...given };
    const stored = report?.lanes.map(toReportedLane) ?? [];
    const lanes = read && keepLanes ? addLanes(stored, read, isShipments && !isByDay) : read;
    const stated = formatsFor({
      ...alliance,
      currency: (carrier && reportCurrency(carrier, report)) ?? alliance.currency,
    });
    const changes = [
      ...(lanes ? laneChanges(`${when}, ${code}`, stored, lanes, formats) : []),
      ...(figures
        ? [
            changeOf(
              `${when}, ${code}: costs`,
              report ? describeFigures(asStated(report), stated) : undefined,
              describeFigures(figures, stated),
            ),
          ]
        : []),
    ];
    const isWanted = submit || !report || changes.some(({ effect }) => effect !== "unchanged");
    const isClosed =
      period !== null && isSettled(period) && !period.estimates.some(({ carrierId }) => carrierId === carrier?.id);
    return {
      code,
      name: carrier?.name ?? code,
      stored,
      lanes,
      figures: figures ?? activity,
      costs: given,
      report,
      changes,
      isWanted,
      isClosed,
      isOutside: carrier && !isMember(carrier, span),
    };
  });
  const wanted = slots.filter((slot) => slot.isWanted);
  const problem = (faulty: typeof slots, cause: (names: string) => string): Problem[] =>
    faulty.length > 0 ? [{ cause: cause(listOf(faulty.map(({ name }) => name))) }] : [];

  return {
    changes: slots.flatMap((slot) => slot.changes),
    problems: [
      ...(wanted.length > 0 && (await settlesOnRecord(tx, span)) ? [{ cause: FILLED_BY_RECORD }] : []),
      ...problem(
        slots.filter((slot) => routesOrders && slot.lanes),
        () =>
          `${when} is settled on orders, so its reports take no lanes. Import a list of shipments as "A report's orders".`,
      ),
      ...problem(
        wanted.filter((slot) => slot.isClosed),
        () => `${when} is final. Only a correction can change it.`,
      ),
      ...problem(
        wanted.filter((slot) => slot.isOutside),
        (names) => `Not a member in ${when}: ${names}.`,
      ),
      ...problem(
        wanted.filter((slot) => !slot.isClosed && !isEditable(slot.report)),
        (names) => `Reports for ${when} are already submitted. The admin must return these first: ${names}.`,
      ),
    ],
    async apply() {
      const edits: Edit[][] = [];
      for (const { code, stored, lanes, figures, costs, report } of wanted) {
        const target = await tx.period.findFirstOrThrow({ where: span });
        const member = await tx.carrier.findUniqueOrThrow({ where: { code } });
        const key = { periodId: target.id, carrierId: member.id };
        const data = {
          ...figures,
          ...(costs && (await costsToStore(tx, { period: target, carrier: member, report }, costs))),
          ownRate: "ownRateCost" in figures ? null : undefined,
          status: submit ? ("submitted" as const) : undefined,
        };
        const saved = await tx.report.upsert({
          where: { periodId_carrierId: key },
          create: { ...key, ...data },
          update: { ...data, version: { increment: 1 } },
        });
        edits.push([{ kind: "report", carriers: [code], period: span, before: report, after: saved }]);
        if ((report && !lanes) || routesOrders) continue;
        const filled = lanes ?? (await firstLanes(tx, member, target));
        await replaceLanes(tx, saved, filled);
        edits.push(laneEdits(code, span, stored, filled));
      }
      return edits.flat();
    },
  };
}
