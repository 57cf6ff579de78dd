import { readTerminals } from "@/lib/files/read/terminals";
import { requireRole, type Actor } from "@/lib/server/core/access";
import { applyWhole } from "@/lib/server/core/change-set";
import type { Input } from "@/lib/server/core/fields";
import { readUpload } from "@/lib/server/core/upload";
import { write } from "@/lib/server/core/write";
import { prepareTerminals } from "./prepare-terminals";

export async function importTerminals(actor: Actor, input: Input): Promise<number> {
  requireRole(actor, "admin");
  const { file, options } = await readUpload(actor, input);
  const rows = readTerminals(file, options);
  await write(actor, "terminal.uploaded", input, async (tx, log) =>
    log({ file, edits: await applyWhole(await prepareTerminals(tx, rows), file.name) }),
  );
  return rows.length;
}
