import { digestOf } from "@/lib/base/digest";
import { AppError } from "@/lib/base/errors";
import type { Actor } from "@/lib/server/core/access";
import { applyWhole, countOf } from "@/lib/server/core/change-set";
import type { Input } from "@/lib/server/core/fields";
import { write } from "@/lib/server/core/write";
import { findOpenImport, profileKey, rememberedFor } from "./find-import";
import { importEvent } from "./import-event";
import { prepareImport } from "./prepare-import";
import { readingContext } from "./reading-context";
import { worthRemembering } from "./settings";
import { STORED_IMPORT_SETTINGS } from "./stored-import";

/** Makes all the changes of the preview named by `seen`, or none. The file then goes; its rejected rows stay. */
export async function applyImport(actor: Actor, input: Input): Promise<void> {
  await write(actor, "import.applied", input, async (tx, log) => {
    const stored = await findOpenImport(tx, actor, input);
    const { id, preview, settings } = stored;
    if (!preview || preview.questions.length + preview.problems.length > 0)
      throw new AppError("conflict", "The file has not been read through yet.");
    const prepared =
      (await readingContext(tx, stored)).digest === stored.contextDigest
        ? await prepareImport(tx, stored, preview)
        : null;
    if (!prepared || digestOf(prepared.changes) !== input.seen)
      throw new AppError("conflict", "Something has changed since this preview. Reload the page to see it.");
    const edits = await applyWhole(prepared, stored.fileName);
    const { changes } = prepared;

    const outcome = {
      added: countOf(changes, "added"),
      changed: countOf(changes, "changed"),
      removed: countOf(changes, "removed"),
    };
    await tx.import.updateMany({ where: { id }, data: { appliedAt: new Date(), file: null, ...outcome } });
    const mapping = settings.mapping ?? (await rememberedFor(tx, stored)).mapping;
    const remembered = { settings: STORED_IMPORT_SETTINGS.write(worthRemembering({ ...settings, mapping })) };
    await tx.importProfile.upsert({
      where: profileKey(stored),
      create: { ...profileKey(stored), ...remembered },
      update: remembered,
    });
    return log({ ...importEvent(stored), edits, rejected: preview.rejectedCount });
  });
}
