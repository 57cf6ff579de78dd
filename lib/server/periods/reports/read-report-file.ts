import { inspectFile } from "@/lib/files/import/inspect";
import { readCostsBorne } from "@/lib/files/read/costs-borne";
import type { Mapping } from "@/lib/files/read/input";
import { readLanes } from "@/lib/files/read/lanes";
import { requireRole, type Actor } from "@/lib/server/core/access";
import { getAlliance } from "@/lib/server/core/alliance/get-alliance";
import { db } from "@/lib/server/core/db";
import { choice, parse, type Input } from "@/lib/server/core/fields";
import { readUpload, type Upload } from "@/lib/server/core/upload";
import { laneText, type LaneText, reportedLanesOf } from "@/lib/server/network/lane-fields";
import { terminalCodes } from "@/lib/server/network/terminals/terminal-codes";
import { NO_ACTIVITY } from "@/lib/settlement/cost-report";
import { SOURCE_TRAITS } from "@/lib/settlement/sources/kinds";
import { findReport } from "./find-report";
import { figuresOf } from "./prepare-reports";
import { dateOptionsFor } from "./report-lanes";
import { figuresText, type FiguresText } from "./report-text";

export interface ReportFile {
  lanes?: LaneText[];
  /** Less the activity that the file has no column for, which stays as it is in the form. */
  figures?: Partial<FiguresText>;
}

export function columnsOfCosts({ file, options }: Upload, ownCarrier?: string): Mapping {
  return inspectFile(file, "costs", { ...options, ownCarrier }).mapping;
}

/** Reads one carrier's lanes or costs into its report form. Nothing is stored until the form is saved. */
export async function readReportFile(actor: Actor, input: Input): Promise<ReportFile> {
  requireRole(actor, "admin", "manager", "staff");
  const { carrier, period } = await findReport(db(), actor, input);
  const { kind } = parse({ kind: choice("The kind of file", ["lanes", "costs"]) }, input);
  const upload = await readUpload(actor, input);
  const { currencyDigits, units } = await getAlliance();
  const options = {
    ...upload.options,
    currencyDigits,
    ownCarrier: carrier.code,
    forTours: SOURCE_TRAITS[period.source].routesOrders,
  };
  if (kind === "costs") {
    const [row] = readCostsBorne(upload.file, options);
    if (!row) return { figures: figuresText(null, currencyDigits) };
    const given = figuresOf(row, units, columnsOfCosts(upload, carrier.code));
    const texts = Object.entries(figuresText({ ...NO_ACTIVITY, ...given }, currencyDigits));
    return { figures: Object.fromEntries(texts.filter(([name]) => name in given)) };
  }
  const lanes = readLanes(upload.file, {
    ...options,
    ...(await dateOptionsFor(db(), period)),
    terminals: await terminalCodes(db(), actor.carrierId),
  });
  return { lanes: reportedLanesOf(lanes).map((lane) => laneText(lane, currencyDigits)) };
}
