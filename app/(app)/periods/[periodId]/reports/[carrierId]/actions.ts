"use server";

import { act, jsonField } from "@/app/_lib/act";
import type { ActionResult } from "@/components/form/result";
import { readReportFile, type ReportFile } from "@/lib/server/periods/reports/read-report-file";
import { saveReport } from "@/lib/server/periods/reports/save-report";

export async function saveReportAction(form: FormData): Promise<ActionResult> {
  return act(form, async (actor, input) => {
    const { status } = await saveReport(actor, { ...input, lanes: jsonField(input.lanes) });
    return { message: status === "submitted" ? "Report submitted for approval." : "Draft saved." };
  });
}

export async function readReportFileAction(form: FormData): Promise<ActionResult<ReportFile>> {
  return act(form, async (actor, input) => {
    return { message: "File read. Check the figures, then save.", data: await readReportFile(actor, input) };
  });
}
