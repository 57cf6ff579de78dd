import type { Basis } from "@/lib/settlement/inputs";
import type { Actor } from "../access";
import { getAlliance } from "../alliance/get-alliance";
import { snapshot } from "../db";
import type { Input } from "../fields";
import { laneText, type LaneText } from "../lane-fields";
import { toPeriodView, type PeriodView } from "../periods/find-period";
import { termsOn } from "../terms/terms-view";
import { findReport, isEditable, type ReportState } from "./find-report";
import { contractedLanes } from "./report-lanes";
import { figuresText, type FiguresText } from "./report-text";

export interface ReportView {
  period: PeriodView;
  carrier: { id: string; code: string; name: string };
  basis: Basis;
  state: ReportState;
  version: number;
  canEdit: boolean;
  returnReason: string | null;
  note: string;
  figures: FiguresText;
  /** Prefilled from the contracts until the report is first saved. */
  lanes: LaneText[];
}

export function getReport(actor: Actor, input: Input): Promise<ReportView> {
  return snapshot(async (tx) => {
    const { period, carrier, report } = await findReport(tx, actor, input);
    const { currencyDigits } = await getAlliance(tx);
    const lanes = report
      ? await tx.reportLane.findMany({ where: { reportId: report.id }, orderBy: { position: "asc" } })
      : await contractedLanes(tx, carrier.id, period);
    return {
      period: toPeriodView(period),
      carrier: { id: carrier.id, code: carrier.code, name: carrier.name },
      basis: (await termsOn(tx, period.startsOn))?.basis ?? "actual",
      state: report?.status ?? "missing",
      version: report?.version ?? 0,
      canEdit: actor.role !== "auditor" && period.status !== "final" && isEditable(report),
      returnReason: report?.status === "returned" ? report.returnReason : null,
      note: report?.note ?? "",
      figures: figuresText(report, currencyDigits),
      lanes: lanes.map((lane) => laneText(lane, currencyDigits)),
    };
  });
}
