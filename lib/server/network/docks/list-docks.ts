import { dockHoursAt } from "@/lib/dispatch/docks";
import type { DockHours } from "@/lib/dispatch/types";
import type { Actor } from "@/lib/server/core/access";
import { type Tx, snapshot } from "@/lib/server/core/db";
import type { Input } from "@/lib/server/core/fields";
import { carrierFilter, findCarrier } from "@/lib/server/core/find-carrier";
import { type Page, windowOf } from "@/lib/server/core/paging";
import { spotOfSite } from "@/lib/settlement/orders/spots";
import { knownTo } from "../terminals/visibility";
import { type DockDetails, loadDocks, loadDockHours } from "./load-docks";

export interface DockView extends DockDetails {
  place: string;
  /** Null at an address, whose orders have their own windows. */
  hours: DockHours | null;
  isExchangePoint: boolean;
  /** As the row that is being edited has them, where the others may come from the common dock. */
  own: Pick<DockDetails, "address" | "contact">;
}

export interface DockList extends Page<DockView> {
  /** Whose docks these are. Null for the common ones. */
  carrier: { id: string; name: string; dispatcher: string } | null;
}

/** The terminals that a carrier knows, and the addresses of its dispatched orders. */
export async function dockPlaces(tx: Tx, carrierId: string | undefined): Promise<string[]> {
  const terminals = await tx.terminal.findMany({ where: knownTo(carrierId), select: { code: true } });
  const ends = carrierId ? await tx.tourLoad.groupBy({ by: ["origin", "destination"], where: { carrierId } }) : [];
  return [
    ...new Set([
      ...terminals.map(({ code }) => code),
      ...ends.flatMap(({ origin, destination }) => [origin, destination]),
    ]),
  ];
}

export function listDocks(actor: Actor, input: Input): Promise<DockList> {
  return snapshot(async (tx) => {
    const carrierId = await carrierFilter(tx, actor, input.carrier);
    const places = await dockPlaces(tx, carrierId);
    const [docks, hours] = [await loadDocks(tx, places), await loadDockHours(tx)];
    const own = await tx.dock.findMany({ where: { carrierId: carrierId ?? null } });
    const points = await tx.terminal.findMany({ where: { kind: { not: "terminal" } }, select: { code: true } });
    const wanted = String(input.q ?? "")
      .trim()
      .toLowerCase();
    const rows = places
      .map((place): DockView => {
        const { address = "", contact = "" } = own.find((dock) => dock.place === place) ?? {};
        return {
          ...{ place, ...docks.at(place, carrierId), own: { address, contact } },
          hours: spotOfSite(place).latitude === null ? dockHoursAt({ docks: hours }, place) : null,
          isExchangePoint: points.some(({ code }) => code === place),
        };
      })
      .filter(({ place, name, address }) => `${place} ${name} ${address}`.toLowerCase().includes(wanted))
      .sort((a, b) => a.name.localeCompare(b.name, "en"));
    const carrier = carrierId ? await findCarrier(tx, actor, carrierId) : null;
    return {
      ...windowOf(rows, input),
      carrier: carrier && { id: carrier.id, name: carrier.name, dispatcher: docks.dispatcherOf(carrier.id) },
    };
  });
}
