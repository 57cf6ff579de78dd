import { printableFormats } from "@/lib/files/export/pdf/document";
import type { FormatSettings } from "@/lib/text/format";
import type { StudyResult } from "../types";
import { groupReport } from "./group-report";
import { ownerReport } from "./owner-report";

export const GROUP_REPORT = "study";

/** By file name, the PDFs of a study: all of them, or the one for `only`, which is a firm's code or the group's name. */
export async function studyReports(
  result: StudyResult,
  title: string,
  settings: FormatSettings,
  only?: string,
): Promise<Record<string, Uint8Array<ArrayBuffer>>> {
  const setting = { title, locale: settings.locale, formats: printableFormats(settings, result.span) };
  const files: Record<string, Uint8Array<ArrayBuffer>> = {};
  if ((only ?? GROUP_REPORT) === GROUP_REPORT) files[`${GROUP_REPORT}.pdf`] = await groupReport(result, setting);
  for (const firm of result.firms.filter(({ code }) => (only ?? code) === code))
    files[`${firm.code.replace(/[^\p{L}\p{N}_-]/gu, "_")}.pdf`] = await ownerReport(result, firm, setting);
  return files;
}
