import { z } from "zod";
import { AppError } from "@/lib/base/errors";
import type { Preview } from "@/lib/files/import-task";
import { type ImportKind, IMPORT_KINDS } from "@/lib/files/import/fields";
import { notFound, ownCarrierId, requireRole, type Actor } from "@/lib/server/core/access";
import type { Tx } from "@/lib/server/core/db";
import { id, parse, type Input } from "@/lib/server/core/fields";
import { deleteRuns, queueRun } from "@/lib/server/core/jobs/active-run";
import { Prisma, type Import } from "@/lib/server/generated/client";
import type { ImportSettings } from "./settings";
import { STORED_IMPORT_SETTINGS, STORED_PREVIEW } from "./stored-import";

export interface StoredImport extends Omit<Import, "kind" | "settings" | "preview" | "file" | "rejected"> {
  kind: ImportKind;
  settings: ImportSettings;
  preview: Preview | null;
}

export async function loadImport(tx: Tx, where: Prisma.ImportWhereInput): Promise<StoredImport> {
  const row = await tx.import.findFirst({ where, omit: { file: true, rejected: true } });
  if (!row) throw notFound("import");
  return {
    ...row,
    kind: z.enum(IMPORT_KINDS).parse(row.kind),
    settings: STORED_IMPORT_SETTINGS.read(row.settings),
    preview: row.preview === null ? null : STORED_PREVIEW.read(row.preview),
  };
}

/** A carrier's users share its imports. The admin's own are for overseers alone. */
export function findImport(tx: Tx, actor: Actor, input: Input): Promise<StoredImport> {
  return loadImport(tx, { id: parse({ importId: id() }, input).importId, carrierId: ownCarrierId(actor) });
}

export async function findOpenImport(tx: Tx, actor: Actor, input: Input): Promise<StoredImport> {
  requireRole(actor, "admin", "manager", "staff");
  const stored = await findImport(tx, actor, input);
  if (stored.appliedAt) throw new AppError("conflict", "This import has already been applied.");
  return stored;
}

/** Has the file read with these settings, in place of any reading made or under way. */
export async function readAgain(tx: Tx, importId: string, settings: ImportSettings): Promise<void> {
  await deleteRuns(tx, { importId });
  await tx.import.updateMany({
    where: { id: importId },
    data: { settings: STORED_IMPORT_SETTINGS.write(settings), preview: Prisma.DbNull, rejected: null },
  });
  await queueRun(tx, { kind: "import", importId });
}

/** The key under which a carrier's, or the admin's, choices for one kind of file are remembered. */
export function profileKey({ carrierId, kind }: Pick<StoredImport, "carrierId" | "kind">): { key: string } {
  return { key: `${carrierId ?? "alliance"} ${kind}` };
}

export async function rememberedFor(tx: Tx, stored: Pick<StoredImport, "carrierId" | "kind">): Promise<ImportSettings> {
  return STORED_IMPORT_SETTINGS.read(
    (await tx.importProfile.findUnique({ where: profileKey(stored) }))?.settings ?? {},
  );
}
