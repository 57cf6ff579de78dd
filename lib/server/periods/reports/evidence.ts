import { sha256 } from "@/lib/base/digest";
import { AppError } from "@/lib/base/errors";
import type { ExportFile } from "@/lib/files/export/formats";
import { type Actor, requireRole, ownCarrierId, notFound } from "@/lib/server/core/access";
import { type Tx, db } from "@/lib/server/core/db";
import { type Input, invalidField, parse, id } from "@/lib/server/core/fields";
import { requireFile, toInputFile } from "@/lib/server/core/upload";
import { write } from "@/lib/server/core/write";
import { type Evidence, Prisma } from "@/lib/server/generated/client";
import { requireNotFinal } from "../find-period";
import { type ReportSlot, findReport, isEditable } from "./find-report";

export const MAX_EVIDENCE_MB = 10;
const MOST_FILES = 20;

export type EvidenceView = Pick<Evidence, "id" | "fileName" | "size">;

export function evidenceOf(tx: Tx, { period, carrier }: ReportSlot): Promise<EvidenceView[]> {
  return tx.evidence.findMany({
    where: { periodId: period.id, carrierId: carrier.id },
    select: { id: true, fileName: true, size: true },
    orderBy: { id: "asc" },
  });
}

/** A file can be added at any time before the period is final, since the admin may ask for it after submitting. */
export async function addEvidence(actor: Actor, input: Input): Promise<void> {
  requireRole(actor, "admin", "manager", "staff");
  const sent = requireFile(input, "file");
  if (sent.size === 0) throw invalidField("file", "This file is empty.");
  if (sent.size > MAX_EVIDENCE_MB * 2 ** 20)
    throw invalidField("file", `A file can have at most ${MAX_EVIDENCE_MB} MB.`);
  const file = await toInputFile(sent);
  await write(actor, "evidence.added", input, async (tx, log) => {
    const { period, carrier, isEstimated } = await findReport(tx, actor, input);
    const key = { periodId: (isEstimated ? period : requireNotFinal(period)).id, carrierId: carrier.id };
    const digest = sha256(file.bytes);
    const attached = await tx.evidence.findMany({ where: key, select: { digest: true, fileName: true } });
    const same = attached.find((one) => one.digest === digest);
    if (same) throw invalidField("file", `This file is attached already, as ${same.fileName}.`);
    if (attached.length >= MOST_FILES)
      throw invalidField("file", `A report can have at most ${MOST_FILES} files. Put several into one.`);
    await tx.evidence.create({
      data: {
        ...key,
        digest,
        fileName: file.name,
        size: sent.size,
        content: Uint8Array.from(file.bytes),
      },
      select: { id: true },
    });
    return log({ period, carriers: [carrier.code], file });
  });
}

function evidenceAsked(actor: Actor, input: Input): Prisma.EvidenceWhereInput {
  return { id: parse({ evidenceId: id() }, input).evidenceId, carrierId: ownCarrierId(actor) };
}

/** What the admin has judged a report by stays with it. */
export async function removeEvidence(actor: Actor, input: Input): Promise<void> {
  requireRole(actor, "admin", "manager", "staff");
  await write(actor, "evidence.removed", input, async (tx, log) => {
    const evidence = await tx.evidence.findFirst({ where: evidenceAsked(actor, input), omit: { content: true } });
    if (!evidence) throw notFound("file");
    const { period, report } = await findReport(tx, actor, evidence);
    requireNotFinal(period);
    if (!isEditable(report) && actor.role !== "admin")
      throw new AppError("conflict", `This report is ${report?.status}, so its files stay. The admin can remove one.`);
    await tx.evidence.deleteMany({ where: { id: evidence.id } });
    return log({ period, carriers: [evidence], file: { name: evidence.fileName, digest: evidence.digest } });
  });
}

/** Always as a download of no particular type, so that no browser runs what a user has sent. */
export async function exportEvidence(actor: Actor, input: Input): Promise<ExportFile> {
  const evidence = await db().evidence.findFirst({ where: evidenceAsked(actor, input) });
  if (!evidence) throw notFound("file");
  const fileName = evidence.fileName.replace(/[\p{Cc}/\\]/gu, "_") || "file";
  return { fileName, contentType: "application/octet-stream", content: evidence.content };
}
