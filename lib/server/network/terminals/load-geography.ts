import { byCode, compareCodes } from "@/lib/base/codes";
import type { Lane, Network } from "@/lib/network/types";
import type { Tx } from "@/lib/server/core/db";

/**
 * The terminals and listed distances that bear on these lanes, always in the same order. A place that some shipment
 * list added counts only where it is used, so that one member's import does not outdate every other period's draft.
 */
export async function loadGeography(
  tx: Tx,
  lanes: readonly Pick<Lane, "origin" | "destination">[],
): Promise<Pick<Network, "terminals" | "distances">> {
  const used = [...new Set(lanes.flatMap(({ origin, destination }) => [origin, destination]))];
  const listed = { some: {} };
  const terminals = await tx.terminal.findMany({
    where: {
      OR: [
        { isCommon: true },
        { code: { in: used } },
        { kind: { not: "terminal" } },
        { distancesIn: listed },
        { distancesOut: listed },
      ],
    },
    include: { owners: { select: { code: true } } },
  });
  const distances = await tx.distance.findMany({ omit: { minutes: true } });
  return {
    terminals: terminals.sort(byCode).map(({ code, latitude, longitude, kind, owners }) => {
      return { code, latitude, longitude, kind, owners: owners.map((owner) => owner.code).sort(compareCodes) };
    }),
    distances: distances.sort((a, b) => compareCodes(a.origin, b.origin) || compareCodes(a.destination, b.destination)),
  };
}
