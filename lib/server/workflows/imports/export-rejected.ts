import type { ExportFile } from "@/lib/files/export/formats";
import { notFound, type Actor } from "@/lib/server/core/access";
import { db } from "@/lib/server/core/db";
import type { Input } from "@/lib/server/core/fields";
import { findImport } from "./find-import";

/** The rows that were left out, each with its reason, in a form that imports again once mended. */
export async function exportRejected(actor: Actor, input: Input): Promise<ExportFile> {
  const { id, kind } = await findImport(db(), actor, input);
  const { rejected } = await db().import.findUniqueOrThrow({ where: { id }, select: { rejected: true } });
  if (!rejected) throw notFound("reading");
  return { fileName: `${kind}-rejected.csv`, contentType: "text/csv; charset=utf-8", content: rejected };
}
