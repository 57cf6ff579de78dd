import type { DayRange } from "@/lib/base/dates";
import type { Workload } from "@/lib/network/plan/types";
import { isOverseer, type Actor } from "@/lib/server/core/access";
import { getAlliance } from "@/lib/server/core/alliance/get-alliance";
import { snapshot } from "@/lib/server/core/db";
import type { Input } from "@/lib/server/core/fields";
import { ownDaysOf } from "@/lib/server/network/carriers/membership";
import { laneText, type LaneText } from "@/lib/server/network/lane-fields";
import { termsOn } from "@/lib/server/network/terms/terms-view";
import { isSettled } from "@/lib/settlement/calendar";
import { byCategory } from "@/lib/settlement/cost-report";
import type { Basis } from "@/lib/settlement/inputs";
import { hasWait } from "@/lib/settlement/pooling";
import { type DatedRow, splitByMembership } from "@/lib/settlement/reported-lanes";
import { SOURCE_TRAITS } from "@/lib/settlement/sources/kinds";
import { toPeriodView, type PeriodView } from "../find-period";
import { type OrderTotals, orderTotals, trucksInPeriod } from "../orders/report-orders";
import { plannedWorkloads } from "../plans/planned-workloads";
import { recordFlags } from "../record/compare-record";
import { wholeRecord } from "../record/coverage";
import { type EvidenceView, evidenceOf } from "./evidence";
import { findReport, isEditable, type ReportState } from "./find-report";
import { flagsShown } from "./flag-reports";
import { asStated, reportCurrency } from "./report-currency";
import { validIn, lanesIn } from "./report-lanes";
import { figuresText, type FiguresText } from "./report-text";

export interface ReportView {
  period: PeriodView;
  carrier: { id: string; code: string; name: string };
  basis: Basis;
  /** Pallets on a full truck, once there are terms. */
  capacity: number | null;
  state: ReportState;
  version: number;
  canEdit: boolean;
  returnReason: string | null;
  isEstimated: boolean;
  /** Without contract lanes in the period, there is nothing to estimate from. */
  hasContracts: boolean;
  /** What the plan had this carrier run. Its km and pallets prefill a new report. */
  planned: Workload | null;
  /** Figures that look out of line, for overseers alone: they draw on other members' reports. */
  flags: string[];
  /** Whether the record of tours covers the whole period. It then prefills a new report instead. */
  hasRecord: boolean;
  /** How the saved report differs from that record. */
  differences: string[];
  /** Its cost for each km, as a plain decimal, or blank. A new report takes it from the latest. */
  ownRate: string;
  evidence: EvidenceView[];
  note: string;
  figures: FiguresText;
  /** Of its costs, where that is not the alliance's. */
  currency: string | null;
  /** Prefilled from the contracts until the report is first saved. */
  lanes: LaneText[];
  /** Whether only freight that is ready in time shares a truck. */
  isByDay: boolean;
  /** The days on which the carrier is a member, and the freight that is dated on others. */
  ownDays: DayRange;
  leftOut: DatedRow[];
  /** Where the period is settled on orders, which then take the place of the lanes. */
  orders: (OrderTotals & { trucks: number }) | null;
}

export function getReport(actor: Actor, input: Input): Promise<ReportView> {
  return snapshot(async (tx) => {
    const slot = await findReport(tx, actor, input);
    const { period, carrier, report, isEstimated } = slot;
    const { currencyDigits } = await getAlliance(tx);
    const { routesOrders } = SOURCE_TRAITS[period.source];
    const lanes = routesOrders ? [] : await lanesIn(tx, slot);
    const ownDays = ownDaysOf(carrier, period);
    const terms = await termsOn(tx, period.startsOn);
    const planned = routesOrders
      ? null
      : ((await plannedWorkloads(tx, period.id, "released")).get(carrier.code) ?? null);
    const recorded = await wholeRecord(tx, period, carrier);
    const start = recorded?.activity ?? planned;
    const prefilled = start && { ...byCategory(() => 0n), ...start };
    const onRecord = terms?.basis === "record";
    const latest =
      report ??
      (await tx.report.findFirst({ where: { carrierId: carrier.id }, orderBy: { period: { startsOn: "desc" } } }));
    return {
      isEstimated,
      ownDays,
      hasRecord: recorded !== null,
      differences: report && !onRecord && !isSettled(period) ? await recordFlags(tx, period, carrier, report) : [],
      ownRate: latest?.ownRate?.toFixed() ?? "",
      evidence: await evidenceOf(tx, slot),
      isByDay: hasWait(terms) && SOURCE_TRAITS[period.source].poolsLanes,
      leftOut: splitByMembership(lanes, ownDays).leftOut,
      orders: routesOrders
        ? { ...(await orderTotals(tx, report?.id, ownDays)), trucks: await trucksInPeriod(tx, carrier, period) }
        : null,
      hasContracts:
        !routesOrders && (await tx.contractLane.count({ where: { carrierId: carrier.id, ...validIn(period) } })) > 0,
      planned,
      flags: isOverseer(actor) && !isEditable(report) ? ((await flagsShown(tx, period)).get(carrier.id) ?? []) : [],
      period: toPeriodView(period),
      carrier: { id: carrier.id, code: carrier.code, name: carrier.name },
      basis: terms?.basis ?? "actual",
      capacity: terms?.capacity ?? null,
      state: report?.status ?? "missing",
      version: report?.version ?? 0,
      canEdit: actor.role !== "auditor" && !onRecord && (!isSettled(period) || isEstimated) && isEditable(report),
      returnReason: report?.status === "returned" ? report.returnReason : null,
      note: report?.note ?? "",
      figures: figuresText(report ? asStated(report) : prefilled, currencyDigits),
      currency: onRecord ? null : reportCurrency(carrier, report),
      lanes: lanes.map((lane) => laneText(lane, currencyDigits)),
    };
  });
}
