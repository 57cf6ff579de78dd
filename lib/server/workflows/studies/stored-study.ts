import { z } from "zod";
import { AppError } from "@/lib/base/errors";
import { schemaOf, TEXTS } from "@/lib/base/schema";
import { type Actor, requireRole, notFound } from "@/lib/server/core/access";
import type { Tx } from "@/lib/server/core/db";
import { parse, id } from "@/lib/server/core/fields";
import { deleteRuns, queueRun } from "@/lib/server/core/jobs/active-run";
import { storedJson } from "@/lib/server/core/stored/stored-json";
import { type Study, Prisma } from "@/lib/server/generated/client";
import type { FirmReading } from "@/lib/study/read-firms";
import { STUDY_TERMS, STUDY_RESULT, type StudyResult } from "@/lib/study/types";
import { READING_REMARKS } from "../imports/stored-import";

export const STORED_STUDY_TERMS = storedJson("study's terms", STUDY_TERMS);

export const STORED_STUDY_RESULT = storedJson("study's result", STUDY_RESULT);

export const STORED_READINGS = storedJson(
  "study's readings",
  z.object({
    readings: z.array(
      schemaOf<FirmReading>({
        ...READING_REMARKS,
        ...{ code: z.string(), rows: z.number(), used: z.number() },
        ...{ rejected: TEXTS, unknownPlaces: TEXTS, columns: TEXTS },
      }),
    ),
  }),
);

export type StudyRow = Omit<Study, "readings" | "result">;

/** Firms that are not members yet trust their lists to the admin alone. */
export async function findStudy(tx: Tx, actor: Actor, studyId: unknown): Promise<StudyRow> {
  requireRole(actor, "admin");
  const where = { id: parse({ studyId: id() }, { studyId }).studyId };
  const study = await tx.study.findUnique({ where, omit: { readings: true, result: true } });
  if (!study) throw notFound("study");
  return study;
}

export async function findStudyResult(tx: Tx, { id }: StudyRow): Promise<StudyResult> {
  const { result } = await tx.study.findUniqueOrThrow({ where: { id }, select: { result: true } });
  if (result === null) throw new AppError("conflict", "This study has no result yet.");
  return STORED_STUDY_RESULT.read(result);
}

/** Drops what was worked out, and starts again. */
export async function studyAgain(tx: Tx, studyId: string): Promise<void> {
  await tx.study.updateMany({ where: { id: studyId }, data: { readings: Prisma.DbNull, result: Prisma.DbNull } });
  await deleteRuns(tx, { studyId });
  await queueRun(tx, { kind: "study", studyId });
}
