import type { Tx } from "@/lib/server/core/db";
import type { Period, Prisma, Report } from "@/lib/server/generated/client";
import { laneFigures, type DatedLane, type LaneFigures } from "@/lib/server/network/lane-fields";
import { makeKnown } from "@/lib/server/network/terminals/visibility";

/** For a query on the contracts that are valid on any day of the period. */
export function validIn({ startsOn, endsOn }: Period): Prisma.ContractLaneWhereInput {
  return { validFrom: { lte: endsOn }, OR: [{ validTo: null }, { validTo: { gte: startsOn } }] };
}

/** By carrier id, the lanes of these carriers' contracts in the period. */
export async function contractedLanesOf(
  tx: Tx,
  carrierIds: string[],
  period: Period,
): Promise<Record<string, LaneFigures[]>> {
  const contracts = await tx.contractLane.findMany({
    where: { carrierId: { in: carrierIds }, ...validIn(period) },
    orderBy: [{ origin: "asc" }, { destination: "asc" }, { reference: "asc" }, { validFrom: "desc" }],
  });
  const lanes = Object.fromEntries(carrierIds.map((id): [string, LaneFigures[]] => [id, []]));
  // A contract renewed within the period is still one lane, with the figures of its latest version.
  const seen = new Set<string>();
  for (const contract of contracts) {
    const key = JSON.stringify([contract.carrierId, contract.origin, contract.destination, contract.reference]);
    if (!seen.has(key)) lanes[contract.carrierId].push(laneFigures(contract));
    seen.add(key);
  }
  return lanes;
}

export async function contractedLanes(tx: Tx, carrierId: string, period: Period): Promise<LaneFigures[]> {
  return (await contractedLanesOf(tx, [carrierId], period))[carrierId];
}

export async function replaceLanes(
  tx: Tx,
  { id: reportId, carrierId }: Pick<Report, "id" | "carrierId">,
  lanes: readonly DatedLane[],
): Promise<void> {
  await makeKnown(tx, carrierId, lanes);
  await tx.reportLane.deleteMany({ where: { reportId } });
  await tx.reportLane.createMany({
    data: lanes.map((lane, position) => ({ reportId, position, ...laneFigures(lane), days: lane.days ?? [] })),
  });
}
