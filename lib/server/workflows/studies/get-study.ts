import { zipSync } from "fflate";
import type { ExportFile } from "@/lib/files/export/formats";
import { type Actor, requireRole, notFound } from "@/lib/server/core/access";
import { getAlliance } from "@/lib/server/core/alliance/get-alliance";
import { db, snapshot } from "@/lib/server/core/db";
import { type Input, parse, optional, code } from "@/lib/server/core/fields";
import { findLatestRun } from "@/lib/server/core/jobs/active-run";
import { type RunView, toRunView } from "@/lib/server/core/jobs/run-view";
import type { StudyFirm, Study } from "@/lib/server/generated/client";
import { studyReports } from "@/lib/study/pdf/study-reports";
import type { FirmReading } from "@/lib/study/read-firms";
import type { StudyTerms, StudyResult } from "@/lib/study/types";
import type { ImportSettings } from "../imports/settings";
import { STORED_IMPORT_SETTINGS } from "../imports/stored-import";
import { findStudy, STORED_READINGS, STORED_STUDY_TERMS, STORED_STUDY_RESULT, findStudyResult } from "./stored-study";

export interface StudyFirmView extends Pick<StudyFirm, "id" | "code" | "name" | "fileName" | "statedCost"> {
  settings: ImportSettings;
  /** Null while it has sent no list, or that is being read. */
  reading: FirmReading | null;
}

export interface StudyView extends Pick<Study, "id" | "name" | "withMembers" | "adoptedAt"> {
  terms: StudyTerms;
  firms: StudyFirmView[];
  result: StudyResult | null;
  run: RunView | null;
}

export async function listStudies(actor: Actor): Promise<{ id: string; name: string; firms: string[] }[]> {
  requireRole(actor, "admin");
  const studies = await db().study.findMany({
    select: { id: true, name: true, firms: { select: { name: true }, orderBy: { code: "asc" } } },
    orderBy: { createdAt: "desc" },
  });
  return studies.map((study) => ({ ...study, firms: study.firms.map(({ name }) => name) }));
}

export function getStudy(actor: Actor, input: Input): Promise<StudyView> {
  return snapshot(async (tx) => {
    const { id } = await findStudy(tx, actor, input.studyId);
    const { terms, readings, result, firms, ...study } = await tx.study.findUniqueOrThrow({
      where: { id },
      include: { firms: { omit: { file: true, tokenHash: true }, orderBy: { code: "asc" } } },
    });
    const read = readings === null ? [] : STORED_READINGS.read(readings).readings;
    const run = await findLatestRun(tx, { kind: "study", studyId: id });
    return {
      ...study,
      terms: STORED_STUDY_TERMS.read(terms),
      firms: firms.map((firm) => ({
        ...firm,
        settings: STORED_IMPORT_SETTINGS.read(firm.settings),
        reading: read.find(({ code }) => code === firm.code) ?? null,
      })),
      result: result === null ? null : STORED_STUDY_RESULT.read(result),
      run: run && toRunView(run),
    };
  });
}

/** The PDF that `report` names, or else all of them in a zip file. */
export async function exportStudy(actor: Actor, input: Input): Promise<ExportFile> {
  const study = await findStudy(db(), actor, input.studyId);
  const { report } = parse({ report: optional(code("The report")) }, input);
  const files = await studyReports(
    await findStudyResult(db(), study),
    study.name,
    await getAlliance(),
    report ?? undefined,
  );
  const [first] = Object.entries(files);
  if (!first) throw notFound("report");
  return report
    ? { fileName: first[0], contentType: "application/pdf", content: first[1] }
    : { fileName: "study.zip", contentType: "application/zip", content: new Uint8Array(zipSync(files, { level: 0 })) };
}
