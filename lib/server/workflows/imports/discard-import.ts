import type { Actor } from "@/lib/server/core/access";
import type { Input } from "@/lib/server/core/fields";
import { deleteRuns } from "@/lib/server/core/jobs/active-run";
import { write } from "@/lib/server/core/write";
import { findOpenImport } from "./find-import";

export async function discardImport(actor: Actor, input: Input): Promise<void> {
  await write(actor, "Discarded an import", input, async (tx) => {
    const { id } = await findOpenImport(tx, actor, input);
    await deleteRuns(tx, { importId: id });
    await tx.import.deleteMany({ where: { id } });
  });
}
