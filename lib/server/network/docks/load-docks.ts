import { differs } from "@/lib/base/digest";
import { USUAL_DOCK_HOURS } from "@/lib/dispatch/docks";
import type { DockHours } from "@/lib/dispatch/types";
import type { Tx } from "@/lib/server/core/db";
import type { Dock } from "@/lib/server/generated/client";
import { loadSiteNames } from "../places/load-sites";

function hoursOfDock({ days, opens, closes, cutOff }: Dock): DockHours | null {
  return opens && closes && cutOff ? { days, opens, closes, cutOff } : null;
}

/** By terminal, where they are not the usual ones. */
export async function loadDockHours(tx: Tx): Promise<Record<string, DockHours>> {
  const docks = await tx.dock.findMany({ where: { carrierId: null } });
  return Object.fromEntries(
    docks.flatMap((dock) => {
      const hours = hoursOfDock(dock);
      return hours && differs(hours, USUAL_DOCK_HOURS) ? [[dock.place, hours]] : [];
    }),
  );
}

export interface DockDetails {
  name: string;
  address: string;
  contact: string;
}

export interface Docks {
  /** The dock of the freight's owner if it has one there, or else the common one. */
  at(place: string, ownerId?: string): DockDetails;
  /** How to reach a carrier's dispatcher. */
  dispatcherOf(carrierId: string): string;
}

/** For a caller that may see these places. */
export async function loadDocks(tx: Tx, places: readonly string[]): Promise<Docks> {
  const codes = [...new Set(places)];
  const nameOf = await loadSiteNames(tx, codes);
  const rows = await tx.dock.findMany({ where: { place: { in: [...codes, DISPATCH_DESK] } } });
  const docks = new Map(rows.map((dock) => [JSON.stringify([dock.place, dock.carrierId]), dock]));
  const find = (place: string, carrierId: string | null): Dock | undefined =>
    docks.get(JSON.stringify([place, carrierId]));
  return {
    at(place, ownerId) {
      const [own, common] = [ownerId ? find(place, ownerId) : undefined, find(place, null)];
      return {
        name: nameOf(place),
        address: own?.address || common?.address || "",
        contact: own?.contact || common?.contact || "",
      };
    },
    dispatcherOf: (carrierId) => find(DISPATCH_DESK, carrierId)?.contact ?? "",
  };
}

/** Stands for the place in the row that names a carrier's dispatcher. */
export const DISPATCH_DESK = "";
