import { readCarriers } from "@/lib/files/read/carriers";
import { requireRole, type Actor } from "../access";
import { day, parse, type Input } from "../fields";
import { applyWhole } from "../imports/planned";
import { readUpload } from "../upload";
import { write } from "../write";
import { planCarriers } from "./plan-carriers";

export async function importCarriers(actor: Actor, input: Input): Promise<number> {
  requireRole(actor, "admin");
  const { file, options } = await readUpload(actor, input);
  const rows = readCarriers(file, options);
  const { joinedOn } = parse({ joinedOn: day("Joins on") }, input);
  await write(actor, "Uploaded carriers", input, async (tx) =>
    applyWhole(await planCarriers(tx, rows, joinedOn), file.name),
  );
  return rows.length;
}
