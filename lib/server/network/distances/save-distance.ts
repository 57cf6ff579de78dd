import { requireRole, type Actor } from "@/lib/server/core/access";
import { code, invalid, number, parse, type Input } from "@/lib/server/core/fields";
import { write } from "@/lib/server/core/write";
import { linkProblems, terminalCodes } from "../terminals/terminal-codes";

export async function saveDistance(actor: Actor, input: Input): Promise<void> {
  requireRole(actor, "admin");
  const { km, ...link } = parse(
    {
      origin: code("Origin"),
      destination: code("Destination"),
      km: number("Distance", { digits: 3, min: 0.001, max: 40_000 }),
    },
    input,
  );
  await write(actor, "distance.saved", input, async (tx, log) => {
    const problems = linkProblems(link, await terminalCodes(tx));
    if (problems.length > 0) throw invalid(problems);
    const before = await tx.distance.findFirst({ where: link });
    await tx.distance.upsert({ where: { origin_destination: link }, create: { ...link, km }, update: { km } });
    return log({ before, after: { ...link, km } });
  });
}
