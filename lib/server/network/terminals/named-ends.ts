import { groupBy } from "@/lib/base/group-by";
import type { Tx } from "@/lib/server/core/db";
import { knownTo } from "./visibility";

/**
 * Returns what turns a typed lane's ends into codes, where they are names. A code wins over a name, and a name that
 * several terminals have is left to be refused. It knows only the terminals of that carrier.
 */
export async function endsByName(tx: Tx, carrierId: string | null): Promise<<Lane>(lane: Lane) => Lane> {
  const terminals = await tx.terminal.findMany({ where: knownTo(carrierId), select: { code: true, name: true } });
  const codes = new Set(terminals.map(({ code }) => code.toLowerCase()));
  const byName = groupBy(terminals, ({ name }) => name.toLowerCase());
  const codeOf = (typed: unknown): unknown => {
    const key = String(typed).trim().toLowerCase();
    const named = codes.has(key) ? undefined : byName.get(key);
    return named?.length === 1 ? named[0].code : typed;
  };
  return (lane) =>
    typeof lane === "object" && lane !== null && "origin" in lane && "destination" in lane
      ? { ...lane, origin: codeOf(lane.origin), destination: codeOf(lane.destination) }
      : lane;
}
