import { readTerminals } from "@/lib/files/read/terminals";
import { requireRole, type Actor } from "../access";
import type { Input } from "../fields";
import { applyWhole } from "../imports/planned";
import { readUpload } from "../upload";
import { write } from "../write";
import { planTerminals } from "./plan-terminals";

export async function importTerminals(actor: Actor, input: Input): Promise<number> {
  requireRole(actor, "admin");
  const { file, options } = await readUpload(actor, input);
  const rows = readTerminals(file, options);
  await write(actor, "Uploaded terminals", input, async (tx) => applyWhole(await planTerminals(tx, rows), file.name));
  return rows.length;
}
