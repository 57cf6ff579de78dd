import { compareCodes } from "@/lib/base/codes";
import { groupBy } from "@/lib/base/group-by";
import { sum } from "@/lib/base/money";
import { palletsOf } from "@/lib/dispatch/cargo";
import { UNFINISHED } from "@/lib/dispatch/names";
import type { LoadLeg } from "@/lib/dispatch/types";
import { total } from "@/lib/game/vectors";
import type { Tx } from "@/lib/server/core/db";
import { STORED_ORDER } from "@/lib/server/core/stored/dispatch";
import type { TourLoad } from "@/lib/server/generated/client";
import { type ReportedOrder, bareOrder } from "@/lib/settlement/orders/reported-orders";
import { spotFields, spotOfSite } from "@/lib/settlement/orders/spots";
import type { MemberRecord } from "@/lib/settlement/record";
import { rollUpRows } from "@/lib/settlement/reported-lanes";
import { count } from "@/lib/text/format";

function orderOfLoad({ order, taken, revenue }: TourLoad): ReportedOrder[] {
  if (order === null) return [];
  const routed = STORED_ORDER.read(order);
  const ends = {
    ...spotFields("origin", spotOfSite(routed.origin)),
    ...spotFields("destination", spotOfSite(routed.destination)),
  };
  return [bareOrder({ ...routed, ...ends, pallets: taken ?? 0, revenue })];
}

/** A load counts unless it was planned with pallets and none were taken. */
const wasMoved = ({ taken, pallets }: TourLoad): boolean => taken !== 0 || pallets === 0;

/** A shipment's loads with each pallet once. Of two legs the larger counts, as its owner may have driven the other. */
function onceEach(loads: readonly TourLoad[]): TourLoad[] {
  const on = (wanted: LoadLeg): number => total(loads.map(({ leg, taken }) => (leg === wanted ? (taken ?? 0) : 0)));
  const smaller = on("second") > on("first") ? "first" : "second";
  return loads.filter(({ leg }) => leg !== smaller);
}

/** By carrier id, what has been recorded in a period so far, whether or not it is confirmed yet. */
export async function readRecord(
  tx: Tx,
  periodId: string,
  carrierIds: readonly string[],
): Promise<Map<string, MemberRecord>> {
  const among = { in: [...carrierIds] };
  const loads = await tx.tourLoad.findMany({
    where: { periodId, status: { not: "planned" }, OR: [{ carrierId: among }, { handlerId: among }] },
  });
  const tours = await tx.tour.findMany({
    where: { periodId, carrierId: among, status: "run" },
    select: { carrierId: true, km: true, emptyKm: true },
  });
  const claims = await tx.costClaim.findMany({ where: { periodId, carrierId: among, status: "approved" } });
  const [owned, handled] = [
    groupBy(loads.filter(wasMoved), (load) => load.carrierId),
    groupBy(loads, (load) => load.handlerId),
  ];
  const kmOf = (lengths: number[]): number => Math.round(total(lengths.map((km) => Math.round(km * 1000))) / 1000);

  return new Map(
    carrierIds.map((carrierId) => {
      const own = (owned.get(carrierId) ?? []).sort((a, b) => compareCodes(a.reference, b.reference));
      const freight = [...groupBy(own, ({ reference }) => reference).values()].flatMap(onceEach);
      const given = own.filter(({ tourId, taken, order }) => tourId === null && (order !== null || taken !== 0));
      const outsourced = [...groupBy(given, ({ truckload, id }) => truckload ?? id).values()].map(([first]) => first);
      const run = tours.filter((tour) => tour.carrierId === carrierId);
      const emptyKm = kmOf(run.map((tour) => tour.emptyKm));
      const lanes = freight.flatMap(({ order, origin, destination, day, taken }) =>
        order === null && taken ? { origin, destination, date: day, trips: 1, pallets: taken, revenue: null } : [],
      );
      const crossDocked = (handled.get(carrierId) ?? []).filter(({ tourId }) => tourId !== null);
      const record: MemberRecord = {
        lanes: rollUpRows(lanes),
        orders: freight.flatMap(orderOfLoad),
        activity: {
          ...{ tours: run.length, loadedKm: kmOf(run.map(({ km }) => km)) - emptyKm, emptyKm },
          palletsCrossDocked: Math.round(palletsOf(crossDocked.map(({ taken }) => ({ pallets: taken ?? 0 })))),
          ...{ outsourcedOrders: outsourced.length, outsourcedKm: kmOf(outsourced.map(({ km }) => km)) },
        },
        claims: sum(claims.filter((claim) => claim.carrierId === carrierId).map(({ amount }) => amount)),
      };
      return [carrierId, record];
    }),
  );
}

export interface OpenItems {
  tours: number;
  loads: number;
  objections: number;
  claims: number;
}

/** What is still to be recorded, confirmed or decided. */
export async function openItems(tx: Tx, periodId: string): Promise<OpenItems> {
  return {
    tours: await tx.tour.count({ where: { periodId, status: { in: UNFINISHED } } }),
    loads: await tx.tourLoad.count({ where: { periodId, status: "recorded" } }),
    objections: await tx.tourLoad.count({ where: { periodId, status: "objected" } }),
    claims: await tx.costClaim.count({ where: { periodId, status: "open" } }),
  };
}

export function describeOpenItems({ tours, loads, objections, claims }: OpenItems): string[] {
  return [
    tours > 0 && `${count(tours, "tour is", "tours are")} not yet recorded as run, or withdrawn.`,
    loads > 0 && `${count(loads, "recorded load is", "recorded loads are")} not yet confirmed.`,
    objections > 0 && `${count(objections, "objection is", "objections are")} not yet decided.`,
    claims > 0 && `${count(claims, "claim is", "claims are")} not yet decided.`,
  ].filter((line) => line !== false);
}
