"use server";

import { act, jsonField } from "@/app/_lib/act";
import type { ActionResult } from "@/components/form/result";
import { fillReport } from "@/lib/server/periods/record/fill-reports";
import { addEvidence, removeEvidence } from "@/lib/server/periods/reports/evidence";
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

export async function fillReportAction(form: FormData): Promise<ActionResult> {
  return act(form, async (actor, input) => {
    await fillReport(actor, input);
    return { message: "The draft now follows the record." };
  });
}

export async function addEvidenceAction(form: FormData): Promise<ActionResult> {
  return act(form, async (actor, input) => {
    await addEvidence(actor, input);
    return { message: "File attached." };
  });
}

export async function removeEvidenceAction(form: FormData): Promise<ActionResult> {
  return act(form, async (actor, input) => {
    await removeEvidence(actor, input);
    return { message: "File removed." };
  });
}
