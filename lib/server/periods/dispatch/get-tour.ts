import { orderName } from "@/lib/routing/rounds";
import type { Order } from "@/lib/routing/types";
import type { Actor } from "@/lib/server/core/access";
import { dispatchSettings } from "@/lib/server/core/alliance/dispatch-settings";
import { type Tx, snapshot } from "@/lib/server/core/db";
import type { Input } from "@/lib/server/core/fields";
import { STORED_ROUTE } from "@/lib/server/core/stored/dispatch";
import { type Docks, loadDocks } from "@/lib/server/network/docks/load-docks";
import { type NamedSite, loadNamedSites } from "@/lib/server/network/places/load-sites";
import { type TourRow, UNTAKEN, findTour } from "./tour-rows";
import { type TourView, toTourView, placesOfTours } from "./tour-views";

export interface TourSheet {
  tour: TourView;
  docks: Docks;
  places: NamedSite[];
  /** The windows of each haul, by its name. */
  windows: Map<string, Order>;
  /** Whether it can be started and recorded yet. */
  hasDayCome: boolean;
  /** The ids of its loads that no truck brings to the exchange point at which this tour is to collect them. */
  stranded: string[];
}

async function strandedOn(tx: Tx, { loads, periodId }: TourRow): Promise<string[]> {
  const onward = loads.filter(({ leg, status }) => leg === "second" && status === "planned");
  const shipments = onward.map(({ carrierId, reference }) => ({ carrierId, reference }));
  const missing = await tx.tourLoad.findMany({ where: { AND: [UNTAKEN, { OR: shipments }], periodId, leg: "first" } });
  return onward.flatMap(({ id, carrierId, reference }) =>
    missing.some((first) => first.carrierId === carrierId && first.reference === reference) ? id : [],
  );
}

export function getTour(actor: Actor, input: Input): Promise<TourSheet> {
  return snapshot(async (tx) => {
    const row = await findTour(tx, actor, input.tourId);
    const tour = toTourView(row);
    const codes = placesOfTours([tour]);
    return {
      tour,
      docks: await loadDocks(tx, codes),
      places: await loadNamedSites(tx, codes),
      windows: new Map(STORED_ROUTE.read(row.route).hauls.map((haul) => [orderName(haul), haul])),
      hasDayCome: tour.leavesAt.slice(0, 10) <= (await dispatchSettings(tx)).today,
      stranded: await strandedOn(tx, row),
    };
  });
}
