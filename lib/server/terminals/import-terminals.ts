import { readTerminals } from "@/lib/files/read/terminals";
import { requireRole, type Actor } from "../access";
import { invalid, type Input } from "../fields";
import { readUpload } from "../upload";
import { write } from "../write";

/** Adds the file's terminals and updates those it names again. Blank cells leave what is stored. */
export async function importTerminals(actor: Actor, input: Input): Promise<number> {
  requireRole(actor, "admin");
  const { file, options } = await readUpload(actor, input);
  const rows = readTerminals(file, options);
  await write(actor, "Uploaded terminals", input, async (tx) => {
    const carriers = new Set((await tx.carrier.findMany()).map(({ code }) => code));
    const problems = rows.flatMap(({ row, owners }) =>
      owners
        .filter((owner) => !carriers.has(owner))
        .map((owner) => ({ file: file.name, row, column: "owners", cause: `no carrier has the code "${owner}"` })),
    );
    if (problems.length > 0) throw invalid(problems);
    // A file that names no point at all says nothing about the stored ones.
    const namesPoints = rows.some(({ kind }) => kind !== "terminal");
    for (const { code, name, latitude, longitude, kind, owners } of rows) {
      const codes = owners.map((owner) => ({ code: owner }));
      const point = namesPoints && { kind, owners: { set: codes } };
      await tx.terminal.upsert({
        where: { code },
        create: { code, name: name ?? code, latitude, longitude, kind, owners: { connect: codes } },
        update: {
          name: name ?? undefined,
          latitude: latitude ?? undefined,
          longitude: longitude ?? undefined,
          ...point,
        },
      });
    }
  });
  return rows.length;
}
