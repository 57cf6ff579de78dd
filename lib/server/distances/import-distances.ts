import { readDistances } from "@/lib/files/read/distances";
import { requireRole, type Actor } from "../access";
import type { Input } from "../fields";
import { applyWhole } from "../imports/planned";
import { terminalCodes } from "../terminals/terminal-codes";
import { readUpload } from "../upload";
import { write } from "../write";
import { planDistances } from "./plan-distances";

export async function importDistances(actor: Actor, input: Input): Promise<number> {
  requireRole(actor, "admin");
  const { file, options } = await readUpload(actor, input);
  return write(actor, "Uploaded distances", input, async (tx) => {
    const rows = readDistances(file, { ...options, terminals: await terminalCodes(tx) });
    await applyWhole(await planDistances(tx, rows), file.name);
    return rows.length;
  });
}
