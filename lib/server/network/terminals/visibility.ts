import type { Tx } from "@/lib/server/core/db";
import type { Prisma } from "@/lib/server/generated/client";

export const OPEN_TO_ALL: Prisma.TerminalWhereInput[] = [{ isCommon: true }, { kind: { in: ["exchange", "shared"] } }];

/** A carrier knows the common terminals, the points open to all, and those it owns or has had lanes at. */
export function knownTo(carrierId: string | null | undefined): Prisma.TerminalWhereInput {
  if (!carrierId) return {};
  const own = { some: { id: carrierId } };
  return { OR: [...OPEN_TO_ALL, { owners: own }, { knownTo: own }] };
}

/** Called whenever lanes are stored for a carrier. */
export async function makeKnown(
  tx: Tx,
  carrierId: string,
  lanes: readonly { origin: string; destination: string }[],
): Promise<void> {
  const codes = [...new Set(lanes.flatMap(({ origin, destination }) => [origin, destination]))];
  const connect = await tx.terminal.findMany({
    where: { code: { in: codes }, knownTo: { none: { id: carrierId } } },
    select: { code: true },
  });
  if (connect.length > 0) await tx.carrier.update({ where: { id: carrierId }, data: { knownTerminals: { connect } } });
}
