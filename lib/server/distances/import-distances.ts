import { readDistances } from "@/lib/files/read/distances";
import { requireRole, type Actor } from "../access";
import type { Input } from "../fields";
import { terminalCodes } from "../terminals/terminal-codes";
import { readUpload } from "../upload";
import { write } from "../write";

/** Adds the file's distances and updates those it names again. */
export async function importDistances(actor: Actor, input: Input): Promise<number> {
  requireRole(actor, "admin");
  const { file, options } = await readUpload(actor, input);
  return write(actor, "Uploaded distances", input, async (tx) => {
    const rows = readDistances(file, { ...options, terminals: await terminalCodes(tx) });
    await tx.$executeRaw`
      INSERT INTO "Distance" (origin, destination, km)
      SELECT DISTINCT * FROM jsonb_to_recordset(${JSON.stringify(rows)}::jsonb) AS listed (origin text, destination text, km float8)
      ON CONFLICT (origin, destination) DO UPDATE SET km = excluded.km`;
    return rows.length;
  });
}
