import { readCostsBorne } from "@/lib/files/read/costs-borne";
import { readLanes } from "@/lib/files/read/lanes";
import { requireRole, type Actor } from "@/lib/server/core/access";
import { getAlliance } from "@/lib/server/core/alliance/get-alliance";
import { db } from "@/lib/server/core/db";
import { choice, parse, type Input } from "@/lib/server/core/fields";
import { readUpload } from "@/lib/server/core/upload";
import { laneText, type LaneText } from "@/lib/server/network/lane-fields";
import { terminalCodes } from "@/lib/server/network/terminals/terminal-codes";
import { findReport } from "./find-report";
import { figuresOf } from "./prepare-reports";
import { figuresText, type FiguresText } from "./report-text";

export interface ReportFile {
  lanes?: LaneText[];
  figures?: FiguresText;
}

/** Reads one carrier's lanes or costs into its report form. Nothing is stored until the form is saved. */
export async function readReportFile(actor: Actor, input: Input): Promise<ReportFile> {
  requireRole(actor, "admin", "manager", "staff");
  const { carrier } = await findReport(db(), actor, input);
  const { kind } = parse({ kind: choice("The kind of file", ["lanes", "costs"]) }, input);
  const upload = await readUpload(actor, input);
  const { currencyDigits, units } = await getAlliance();
  const options = { ...upload.options, currencyDigits, ownCarrier: carrier.code };
  if (kind === "costs") {
    const [row] = readCostsBorne(upload.file, options);
    return { figures: figuresText(row ? figuresOf(row, units) : null, currencyDigits) };
  }
  const lanes = readLanes(upload.file, { ...options, terminals: await terminalCodes(db(), actor.carrierId) });
  return { lanes: lanes.map((lane) => laneText(lane, currencyDigits)) };
}
