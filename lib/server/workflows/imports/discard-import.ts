import type { Actor } from "@/lib/server/core/access";
import type { Input } from "@/lib/server/core/fields";
import { deleteRuns } from "@/lib/server/core/jobs/active-run";
import { write } from "@/lib/server/core/write";
import { findOpenImport } from "./find-import";
import { importEvent } from "./import-event";

export async function discardImport(actor: Actor, input: Input): Promise<void> {
  await write(actor, "import.discarded", input, async (tx, log) => {
    const stored = await findOpenImport(tx, actor, input);
    const { id } = stored;
    await deleteRuns(tx, { importId: id });
    await tx.import.deleteMany({ where: { id } });
    return log(importEvent(stored));
  });
}
