import { readCarriers } from "@/lib/files/read/carriers";
import { requireRole, type Actor } from "@/lib/server/core/access";
import { applyWhole } from "@/lib/server/core/change-set";
import { day, parse, type Input } from "@/lib/server/core/fields";
import { readUpload } from "@/lib/server/core/upload";
import { write } from "@/lib/server/core/write";
import { prepareCarriers } from "./prepare-carriers";

export async function importCarriers(actor: Actor, input: Input): Promise<number> {
  requireRole(actor, "admin");
  const { file, options } = await readUpload(actor, input);
  const rows = readCarriers(file, options);
  const { joinedOn } = parse({ joinedOn: day("Joins on") }, input);
  await write(actor, "carrier.uploaded", input, async (tx, log) =>
    log({ file, edits: await applyWhole(await prepareCarriers(tx, rows, joinedOn), file.name) }),
  );
  return rows.length;
}
