import { readTerminals } from "@/lib/files/read/terminals";
import { requireRole, type Actor } from "../access";
import type { Input } from "../fields";
import { readUpload } from "../upload";
import { write } from "../write";

/** Adds the file's terminals and updates those it names again. Blank cells leave what is stored. */
export async function importTerminals(
  actor: Actor,
  input: Input,
): Promise<{ terminals: number; exchangePoints: number }> {
  requireRole(actor, "admin");
  const { file, options } = await readUpload(actor, input);
  const rows = readTerminals(file, options);
  await write(actor, async (tx) => {
    for (const { code, name, latitude, longitude } of rows) {
      await tx.terminal.upsert({
        where: { code },
        create: { code, name: name ?? code, latitude, longitude },
        update: { name: name ?? undefined, latitude: latitude ?? undefined, longitude: longitude ?? undefined },
      });
    }
  });
  return { terminals: rows.length, exchangePoints: rows.filter((row) => row.kind !== "terminal").length };
}
