import type { Tx } from "../db";
import type { Period, Report } from "../generated/client";
import { laneFigures, type DatedLane, type LaneFigures } from "../lane-fields";
import { makeKnown } from "../terminals/visibility";

/** The lanes of the contracts that are valid on any day of the period. */
export async function contractedLanes(tx: Tx, carrierId: string, period: Period): Promise<LaneFigures[]> {
  const contracts = await tx.contractLane.findMany({
    where: {
      carrierId,
      validFrom: { lte: period.endsOn },
      OR: [{ validTo: null }, { validTo: { gte: period.startsOn } }],
    },
    orderBy: [{ origin: "asc" }, { destination: "asc" }, { reference: "asc" }, { validFrom: "desc" }],
  });
  // A contract renewed within the period is still one lane, with the figures of its latest version.
  const keyOf = (index: number): string =>
    JSON.stringify([contracts[index].origin, contracts[index].destination, contracts[index].reference]);
  return contracts.filter((_, index) => index === 0 || keyOf(index) !== keyOf(index - 1)).map(laneFigures);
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
