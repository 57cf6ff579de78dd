import { sameButForCase } from "@/lib/base/codes";
import type { Problem } from "@/lib/base/errors";
import type { Tx } from "@/lib/server/core/db";
import { knownTo } from "./visibility";

/** The codes that this carrier knows; without one, all. */
export async function terminalCodes(tx: Tx, carrierId: string | null = null): Promise<Set<string>> {
  return new Set(
    (await tx.terminal.findMany({ where: knownTo(carrierId), select: { code: true } })).map(
      (terminal) => terminal.code,
    ),
  );
}

/** What is wrong with a typed origin and destination. */
export function linkProblems(link: { origin: string; destination: string }, known: ReadonlySet<string>): Problem[] {
  const unknown = (["origin", "destination"] as const)
    .filter((end) => !known.has(link[end]))
    .map((end) => {
      const meant = sameButForCase(link[end], known);
      return {
        column: end,
        cause: `There is no terminal with the code "${link[end]}".${meant ? ` Did you mean ${meant}?` : ""}`,
      };
    });
  if (unknown.length > 0 || link.origin !== link.destination) return unknown;
  return [{ column: "destination", cause: `Origin and destination are both ${link.origin}.` }];
}
