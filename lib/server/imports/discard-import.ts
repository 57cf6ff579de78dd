import type { Actor } from "../access";
import type { Input } from "../fields";
import { deleteRuns } from "../runs/active-run";
import { write } from "../write";
import { findOpenImport } from "./find-import";

export async function discardImport(actor: Actor, input: Input): Promise<void> {
  await write(actor, "Discarded an import", input, async (tx) => {
    const { id } = await findOpenImport(tx, actor, input);
    await deleteRuns(tx, { importId: id });
    await tx.import.deleteMany({ where: { id } });
  });
}
