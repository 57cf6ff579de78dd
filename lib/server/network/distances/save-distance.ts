import { MAX_LEG_MINUTES } from "@/lib/routing/limits";
import { requireRole, type Actor } from "@/lib/server/core/access";
import { db } from "@/lib/server/core/db";
import { code, invalid, number, parse, type Input, optional } from "@/lib/server/core/fields";
import { write } from "@/lib/server/core/write";
import { endsByName } from "../terminals/named-ends";
import { linkProblems, terminalCodes } from "../terminals/terminal-codes";

export async function saveDistance(actor: Actor, input: Input): Promise<void> {
  requireRole(actor, "admin");
  const { km, minutes, ...link } = parse(
    {
      origin: code("Origin"),
      destination: code("Destination"),
      km: number("Distance", { digits: 3, min: 0.001, max: 40_000 }),
      minutes: optional(number("Minutes", { digits: 0, min: 1, max: MAX_LEG_MINUTES })),
    },
    (await endsByName(db(), null))(input),
  );
  await write(actor, "distance.saved", input, async (tx, log) => {
    const problems = linkProblems(link, await terminalCodes(tx));
    if (problems.length > 0) throw invalid(problems);
    const before = await tx.distance.findFirst({ where: link });
    const data = { km, ...("minutes" in input && { minutes }) };
    const after = await tx.distance.upsert({
      where: { origin_destination: link },
      create: { ...link, ...data },
      update: data,
    });
    return log({ before, after });
  });
}
