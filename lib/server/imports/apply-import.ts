import { digestOf } from "@/lib/digest";
import { AppError } from "@/lib/errors";
import type { Actor } from "../access";
import { asJson } from "../db";
import type { Input } from "../fields";
import { write } from "../write";
import { findOpenImport, profileKey, rememberedFor } from "./find-import";
import { planImport } from "./plan-import";
import { applyWhole, countOf } from "./planned";
import { readingContext } from "./reading-context";
import { worthRemembering } from "./settings";

/** Makes all the changes of the preview named by `seen`, or none. The file then goes; its rejected rows stay. */
export async function applyImport(actor: Actor, input: Input): Promise<void> {
  await write(actor, "Applied an import", input, async (tx, log) => {
    const stored = await findOpenImport(tx, actor, input);
    const { id, preview, settings } = stored;
    if (!preview || preview.questions.length + preview.problems.length > 0)
      throw new AppError("conflict", "The file has not been read through yet.");
    const planned =
      (await readingContext(tx, stored)).digest === stored.contextDigest ? await planImport(tx, stored, preview) : null;
    if (!planned || digestOf(planned.changes) !== input.seen)
      throw new AppError("conflict", "Something has changed since this preview. Reload the page to see it.");
    const changes = await applyWhole(planned, stored.fileName);

    const outcome = {
      added: countOf(changes, "added"),
      changed: countOf(changes, "changed"),
      removed: countOf(changes, "removed"),
    };
    await tx.import.updateMany({ where: { id }, data: { appliedAt: new Date(), file: null, ...outcome } });
    const mapping = settings.mapping ?? (await rememberedFor(tx, stored)).mapping;
    const remembered = { settings: asJson(worthRemembering({ ...settings, mapping })) };
    await tx.importProfile.upsert({
      where: profileKey(stored),
      create: { ...profileKey(stored), ...remembered },
      update: remembered,
    });
    await log({
      kind: stored.kind,
      file: `${stored.fileName} (SHA-256 ${stored.fileDigest})`,
      ...outcome,
      rejected: preview.rejectedCount,
    });
  });
}
