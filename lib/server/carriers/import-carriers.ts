import { toDate, toDateOrNull } from "@/lib/dates";
import type { Problem } from "@/lib/errors";
import { readCarriers } from "@/lib/files/read/carriers";
import { requireRole, type Actor } from "../access";
import { day, invalid, parse, type Input } from "../fields";
import { readUpload } from "../upload";
import { write } from "../write";
import { membershipFault } from "./membership";

/** Adds the file's carriers and updates those it names again. Blank cells leave what is stored. */
export async function importCarriers(actor: Actor, input: Input): Promise<number> {
  requireRole(actor, "admin");
  const { file, options } = await readUpload(actor, input);
  const rows = readCarriers(file, options);
  const { joinedOn } = parse({ joinedOn: day("Joins on") }, input);
  return write(actor, "Uploaded carriers", input, async (tx) => {
    const problems: Problem[] = [];
    for (const { row, code, ...cells } of rows) {
      const before = await tx.carrier.findUnique({ where: { code } });
      const data = {
        name: cells.name ?? before?.name ?? code,
        joinedOn: toDateOrNull(cells.joinedOn) ?? before?.joinedOn ?? toDate(joinedOn),
        leftOn: toDateOrNull(cells.leftOn) ?? before?.leftOn ?? null,
      };
      const cause = await membershipFault(tx, before, data);
      if (cause) problems.push({ file: file.name, row, cause });
      else await tx.carrier.upsert({ where: { code }, create: { code, ...data }, update: data });
    }
    if (problems.length > 0) throw invalid(problems);
    return rows.length;
  });
}
