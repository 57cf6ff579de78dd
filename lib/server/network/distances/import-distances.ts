import { readDistances, readLegs } from "@/lib/files/read/distances";
import { requireRole, type Actor } from "@/lib/server/core/access";
import { usesTours } from "@/lib/server/core/alliance/uses-orders";
import { applyWhole } from "@/lib/server/core/change-set";
import type { Input } from "@/lib/server/core/fields";
import { readUpload } from "@/lib/server/core/upload";
import { write } from "@/lib/server/core/write";
import { prepareDistances } from "./prepare-distances";

export async function importDistances(actor: Actor, input: Input): Promise<number> {
  requireRole(actor, "admin");
  const { file, options } = await readUpload(actor, input);
  return write(actor, "distance.uploaded", input, async (tx, log) => {
    const read = (await usesTours(tx)) ? readLegs : readDistances;
    const positions = await tx.terminal.findMany({ select: { code: true, latitude: true, longitude: true } });
    const rows = read(file, { ...options, positions, terminals: new Set(positions.map(({ code }) => code)) });
    return log({ file, edits: await applyWhole(await prepareDistances(tx, rows), file.name) }, rows.length);
  });
}
