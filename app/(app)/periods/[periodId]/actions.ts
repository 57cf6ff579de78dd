"use server";

import { act, jsonField } from "@/app/_lib/act";
import type { ActionResult } from "@/components/form/result";
import { approveReports } from "@/lib/server/books/approvals/approve-reports";
import { estimateReport } from "@/lib/server/books/approvals/estimate-report";
import { dropCorrection } from "@/lib/server/books/corrections/drop-correction";
import { startCorrection } from "@/lib/server/books/corrections/start-correction";
import { saveExchangeRate } from "@/lib/server/periods/exchange-rates";
import { importReports } from "@/lib/server/periods/reports/import-reports";
import { remindMember } from "@/lib/server/periods/reports/remind-member";
import { returnReport } from "@/lib/server/periods/reports/return-report";
import { updatePeriod } from "@/lib/server/periods/update-period";
import { deletePeriod } from "@/lib/server/workflows/delete-period";
import { cancelRun } from "@/lib/server/workflows/runs/cancel-run";
import { startRun } from "@/lib/server/workflows/runs/start-run";
import { count } from "@/lib/text/format";

export async function updatePeriodAction(form: FormData): Promise<ActionResult> {
  return act(form, async (actor, input) => {
    await updatePeriod(actor, input);
    return { message: "Period saved." };
  });
}

export async function deletePeriodAction(form: FormData): Promise<ActionResult> {
  return act(form, async (actor, input) => {
    await deletePeriod(actor, input);
    return { message: "Period removed.", redirect: "/periods" };
  });
}

export async function importReportsAction(form: FormData): Promise<ActionResult> {
  return act(form, async (actor, input) => {
    const { reports, lanes, orders } = await importReports(actor, input);
    const freight = orders > 0 ? count(orders, "order") : count(lanes, "lane");
    return { message: `${count(reports, "report")} filled${lanes + orders > 0 ? `, with ${freight}` : ""}.` };
  });
}

export async function approveReportsAction(form: FormData): Promise<ActionResult> {
  return act(form, async (actor, input) => {
    const { approved } = await approveReports(actor, { ...input, reports: jsonField(input.reports) });
    return { message: `${count(approved, "report")} approved.` };
  });
}

export async function returnReportAction(form: FormData): Promise<ActionResult> {
  return act(form, async (actor, input) => {
    await returnReport(actor, input);
    return { message: "Report returned to the carrier." };
  });
}

export async function startRunAction(form: FormData): Promise<ActionResult> {
  return act(form, async (actor, input) => {
    await startRun(actor, input);
    return {};
  });
}

export async function cancelRunAction(form: FormData): Promise<ActionResult> {
  return act(form, async (actor, input) => {
    await cancelRun(actor, input);
    return { message: "Run cancelled." };
  });
}

export async function startCorrectionAction(form: FormData): Promise<ActionResult> {
  return act(form, async (actor, input) => {
    await startCorrection(actor, input);
    return { message: "The period can now be corrected. Change what was wrong, and a new draft follows." };
  });
}

export async function dropCorrectionAction(form: FormData): Promise<ActionResult> {
  return act(form, async (actor, input) => {
    await dropCorrection(actor, input);
    return { message: "Correction dropped." };
  });
}

export async function estimateReportAction(form: FormData): Promise<ActionResult> {
  return act(form, async (actor, input) => {
    await estimateReport(actor, input);
    return { message: input.withdraw ? "Estimate withdrawn." : "An estimate now stands in for the report." };
  });
}

export async function remindMemberAction(form: FormData): Promise<ActionResult> {
  return act(form, async (actor, input) => {
    await remindMember(actor, input);
    return { message: "Reminder sent." };
  });
}

export async function saveExchangeRateAction(form: FormData): Promise<ActionResult> {
  return act(form, async (actor, input) => {
    await saveExchangeRate(actor, input);
    return { message: "Rate saved." };
  });
}
