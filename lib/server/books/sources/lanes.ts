import { byCode } from "@/lib/base/codes";
import type { Lane, Network } from "@/lib/network/types";
import type { Tx } from "@/lib/server/core/db";
import type { Period } from "@/lib/server/generated/client";
import { partMemberships } from "@/lib/server/network/carriers/membership";
import { loadGeography } from "@/lib/server/network/terminals/load-geography";
import { inputsOfRevision } from "../corrections/compare-with-final";
import type { Gatherer } from "./gatherer";

/**
 * The terminals and distances that a revision is priced on. A correction keeps those of the revision before, so that
 * an exchange point opened since cannot rewrite the past, and adds only the places that its lanes need.
 */
async function geographyFor(
  tx: Tx,
  period: Period,
  revision: number,
  lanes: Lane[],
): Promise<Pick<Network, "terminals" | "distances">> {
  const today = await loadGeography(tx, lanes);
  const then =
    revision > 1 && !period.correctsGeography ? (await inputsOfRevision(tx, period.id, revision - 1)).source : null;
  if (then?.kind !== "lanes") return today;

  const known = new Set(then.terminals.map(({ code }) => code));
  const added = new Set(
    lanes.flatMap(({ origin, destination }) => [origin, destination]).filter((code) => !known.has(code)),
  );
  const isNeeded = (ends: string[]): boolean =>
    ends.some((code) => added.has(code)) && ends.every((code) => added.has(code) || known.has(code));
  return {
    terminals: [
      ...then.terminals,
      ...today.terminals
        .filter(({ code }) => added.has(code))
        .map((terminal) => ({ ...terminal, kind: "terminal" as const, owners: [] })),
    ].sort(byCode),
    distances: [
      ...then.distances,
      ...today.distances.filter(({ origin, destination }) => isNeeded([origin, destination])),
    ],
  };
}

export const LANES_GATHERER: Gatherer<"lanes"> = {
  obstacles: async () => [],
  gather: async (tx, { period, revision, members, lanes }) => ({
    kind: "lanes",
    ...(await geographyFor(tx, period, revision, lanes)),
    ...partMemberships(members, lanes, period),
    lanes,
  }),
  loadTable: async () => null,
};
