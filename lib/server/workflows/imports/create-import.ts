import { monthOf, today, toDay } from "@/lib/base/dates";
import { sha256 } from "@/lib/base/digest";
import { IMPORT_KINDS } from "@/lib/files/import/fields";
import { pastedFile } from "@/lib/files/read/input";
import { MAX_FILE_BYTES, tooLarge } from "@/lib/files/read/limits";
import { requireRole, type Actor } from "@/lib/server/core/access";
import { choice, invalidField, parse, type Input } from "@/lib/server/core/fields";
import { hasFile, toInputFile } from "@/lib/server/core/upload";
import { write } from "@/lib/server/core/write";
import { findPeriod } from "@/lib/server/periods/find-period";
import { readAgain, rememberedFor } from "./find-import";
import { importEvent } from "./import-event";
import { ADMIN_KINDS, PERIOD_KINDS } from "./settings";

/** Stores a file or pasted cells and has a worker read them. Nothing else changes until the import is applied. */
export async function createImport(actor: Actor, input: Input): Promise<string> {
  requireRole(actor, "admin", "manager", "staff");
  const { kind } = parse({ kind: choice("The kind of file", IMPORT_KINDS) }, input);
  if (ADMIN_KINDS.includes(kind)) requireRole(actor, "admin");
  const pasted = typeof input.pasted === "string" && input.pasted.trim() !== "" ? pastedFile(input.pasted) : null;
  if (hasFile(input.file) === Boolean(pasted))
    throw invalidField("file", pasted ? "Give a file or pasted cells, not both." : "Choose a file, or paste cells.");
  const { name, bytes } = pasted ?? (await toInputFile(input.file as File));
  if (bytes.length > MAX_FILE_BYTES) throw invalidField("file", `It cannot be read: ${tooLarge(MAX_FILE_BYTES)}.`);

  return write(actor, "import.started", input, async (tx, log) => {
    const periodId = PERIOD_KINDS.includes(kind) ? (await findPeriod(tx, actor, input.periodId)).id : null;
    const data = {
      kind,
      periodId,
      carrierId: actor.carrierId,
      fileName: name,
      file: new Uint8Array(bytes),
      fileDigest: sha256(bytes),
      startedBy: actor.name,
    };
    const { id } = await tx.import.create({ data: { ...data, settings: {} }, select: { id: true } });
    const oldestOpen = await tx.period.findFirst({ where: { status: "open" }, orderBy: { startsOn: "asc" } });
    const from = oldestOpen ? toDay(oldestOpen.startsOn) : monthOf(today()).startsOn;
    await readAgain(tx, id, {
      ...(await rememberedFor(tx, data)),
      mapping: undefined,
      from,
      openMonths: kind === "shipments" && !actor.carrierId,
    });
    return log(importEvent(data), id);
  });
}
