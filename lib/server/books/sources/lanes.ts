import { byCode } from "@/lib/base/codes";
import type { Lane, Network } from "@/lib/network/types";
import type { Tx } from "@/lib/server/core/db";
import { partMemberships, lastDaysSoonAfter } from "@/lib/server/network/carriers/membership";
import { loadGeography } from "@/lib/server/network/terminals/load-geography";
import { poolsByDay } from "@/lib/server/network/terms/terms-view";
import { needingTrucks } from "@/lib/settlement/reported-lanes";
import type { LanesData } from "@/lib/settlement/sources/lanes";
import { inputsOfRevision } from "../corrections/compare-with-final";
import type { Gatherer } from "./gatherer";
import { readLaneReports } from "./reported-figures";

/**
 * The terminals and distances that a revision is priced on. A correction keeps those of the revision before, so that
 * an exchange point opened since cannot rewrite the past, and adds only the places that its lanes need.
 */
async function geographyFor(
  tx: Tx,
  then: LanesData | null,
  lanes: Lane[],
): Promise<Pick<Network, "terminals" | "distances">> {
  const today = await loadGeography(tx, lanes);
  if (!then) return today;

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
  readReports: readLaneReports,
  async gather(tx, { period, revision, members, lanes: all }) {
    const isByDay = await poolsByDay(tx, period.startsOn);
    const lanes = needingTrucks(all, isByDay);
    const before = revision > 1 ? (await inputsOfRevision(tx, period.id, revision - 1)).source : null;
    const settled = before?.kind === "lanes" ? before : null;
    // Someone who gives notice after a period is final was free to drive its last trucks.
    const lastDays = settled ? settled.lastDays : lastDaysSoonAfter(members, period);
    return {
      kind: "lanes",
      ...(await geographyFor(tx, period.correctsGeography ? null : settled, lanes)),
      ...partMemberships(members, lanes, period),
      ...(isByDay && lastDays && { lastDays }),
      lanes,
    };
  },
  loadTable: async () => null,
};
