import { byCode, compareCodes } from "@/lib/codes";
import type { Network } from "@/lib/network/types";
import type { Tx } from "../db";

/** The terminals and listed distances, always in the same order. */
export async function loadGeography(tx: Tx): Promise<Pick<Network, "terminals" | "distances">> {
  const terminals = await tx.terminal.findMany({ include: { owners: { select: { code: true } } } });
  const distances = await tx.distance.findMany();
  return {
    terminals: terminals.sort(byCode).map(({ code, latitude, longitude, kind, owners }) => {
      return { code, latitude, longitude, kind, owners: owners.map((owner) => owner.code).sort(compareCodes) };
    }),
    distances: distances.sort((a, b) => compareCodes(a.origin, b.origin) || compareCodes(a.destination, b.destination)),
  };
}
