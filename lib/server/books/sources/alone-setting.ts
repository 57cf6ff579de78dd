import { getAlliance } from "@/lib/server/core/alliance/get-alliance";
import type { Tx } from "@/lib/server/core/db";
import { loadDockHours } from "@/lib/server/network/docks/load-docks";
import { loadMemberFleets, loadLaneSites } from "@/lib/server/periods/dispatch/load-book";
import type { AloneSetting } from "@/lib/settlement/record";
import { inputsOfRevision } from "../corrections/compare-with-final";
import type { Gathering } from "./gatherer";

/** A correction keeps the trucks, docks and places that were settled, unless the admin chooses today's. */
export async function gatherAloneSetting(
  tx: Tx,
  { period, members, revision }: Pick<Gathering, "period" | "members" | "revision">,
  terminals: readonly { code: string }[],
): Promise<AloneSetting> {
  const settled =
    revision > 1 && !period.correctsGeography ? (await inputsOfRevision(tx, period.id, revision - 1)).alone : undefined;
  const fleets = settled?.fleets ?? (await loadMemberFleets(tx, members, period));
  return {
    ...(await loadLaneSites(tx, terminals, fleets, settled)),
    fleets,
    docks: settled?.docks ?? (await loadDockHours(tx)),
    units: (await getAlliance(tx)).units,
  };
}
