import { randomUUID } from "node:crypto";
import { compareCodes } from "@/lib/base/codes";
import { leavesAt, backAt, shipmentKey } from "@/lib/dispatch/cargo";
import { isReloaded } from "@/lib/dispatch/plan-changes";
import type { PeriodSchedule } from "@/lib/dispatch/plan-dispatch";
import { emptyKmOf } from "@/lib/dispatch/tour-legs";
import type { DispatchBook, TruckTour, Haul } from "@/lib/dispatch/types";
import { Roads } from "@/lib/routing/roads";
import { orderName } from "@/lib/routing/rounds";
import type { Tx } from "@/lib/server/core/db";
import { STORED_ROUTE, STORED_ORDER } from "@/lib/server/core/stored/dispatch";
import { type Tour, type TourLoad, Prisma } from "@/lib/server/generated/client";
import { membersOf } from "@/lib/server/network/carriers/membership";
import type { GatheredPeriod } from "./gather-dispatch";

/** Gives new tours their numbers, and stores them as offered. Their loads are the caller's to attach. */
export async function insertTours(
  tx: Tx,
  periodId: string,
  book: DispatchBook,
  tours: readonly TruckTour[],
): Promise<Pick<Tour, "id" | "number">[]> {
  const last = (await tx.tour.aggregate({ _max: { number: true } }))._max.number ?? 0;
  const ids = new Map((await tx.carrier.findMany()).map(({ code, id }) => [code, id]));
  const roads = new Roads(book);
  const stored = await tx.tour.createManyAndReturn({
    data: tours.map((tour, at) => ({
      ...{
        periodId,
        number: last + 1 + at,
        carrierId: ids.get(tour.carrier) ?? "",
        depot: tour.depot,
        truck: tour.truck,
      },
      ...{ leavesAt: leavesAt(tour), backAt: backAt(tour), km: tour.km, emptyKm: emptyKmOf(roads, tour) },
      route: STORED_ROUTE.write(tour),
    })),
    select: { id: true, number: true },
  });
  return stored.sort((a, b) => a.number - b.number);
}

/** Of a point's owners, the one whose freight or truck it is, or else the first. */
function handlerAt({ lanes }: DispatchBook, point: string, involved: readonly string[]): string | undefined {
  const owners = lanes?.terminals.find(({ code }) => code === point)?.owners ?? [];
  return involved.find((code) => owners.includes(code)) ?? owners[0];
}

/** Puts a period's new schedule in the place of its offered tours and untaken loads. Returns the new tours' numbers. */
export async function storeSchedule(tx: Tx, before: GatheredPeriod, schedule: PeriodSchedule): Promise<number[]> {
  const { periodId, book, standing, untaken, revenues } = before;
  const known = new Map([...standing.offered, ...standing.fixed].map((tour) => [tour.id, tour]));
  const staying = new Set(schedule.tours.map(({ id }) => id));
  const withdrawn = standing.offered.flatMap(({ id }) => (id && !staying.has(id) ? id : []));
  const reloaded = schedule.tours.filter((tour) => {
    const old = tour.id && known.get(tour.id);
    return old && isReloaded(old, tour);
  });
  await tx.tourLoad.deleteMany({
    where: {
      OR: [
        { id: { in: untaken.map(({ id }) => id) } },
        { tourId: { in: [...withdrawn, ...reloaded.flatMap(({ id }) => id ?? [])] } },
      ],
    },
  });
  await tx.tour.updateMany({
    where: { id: { in: withdrawn } },
    data: { status: "withdrawn", reason: "A new plan replaced it." },
  });

  const fresh = schedule.tours.filter(({ id }) => !id).sort((a, b) => compareCodes(leavesAt(a), leavesAt(b)));
  const inserted = await insertTours(tx, periodId, book, fresh);
  const ids = new Map(
    (await membersOf(tx, await tx.period.findUniqueOrThrow({ where: { id: periodId } }))).map(({ code, id }) => [
      code,
      id,
    ]),
  );
  const shipments = new Map(schedule.shipments.map((shipment) => [shipmentKey(shipment), shipment]));
  const roads = new Roads(book);
  const rowsOf = (haul: Haul, runner: string, place: Partial<TourLoad>): Prisma.TourLoadCreateManyInput[] =>
    haul.cargo.map(({ carrier, reference, leg, pallets }) => {
      const key = shipmentKey({ carrier, reference });
      const shipment = shipments.get(key);
      if (!shipment) throw new Error("The plan holds freight that was not booked");
      const { day, origin, destination, via, order } = shipment;
      const handler = leg === "second" ? handlerAt(book, haul.origin, [carrier, runner]) : undefined;
      return {
        ...{ periodId, carrierId: ids.get(carrier) ?? "", reference, day, origin, destination, leg, pallets },
        ...{ tourId: place.tourId, haul: place.haul, reason: place.reason, truckload: place.truckload },
        via: leg === "direct" ? null : via,
        order: order && STORED_ORDER.write(order),
        revenue: revenues.get(key),
        km: roads.metres(haul.origin, haul.destination) / 1000,
        handlerId: handler && ids.get(handler),
      };
    });
  const loaded = [...reloaded, ...fresh.map((tour, at) => ({ ...tour, id: inserted[at].id }))];
  await tx.tourLoad.createMany({
    data: [
      ...loaded.flatMap(({ id, carrier, hauls }) =>
        hauls.flatMap((haul) => rowsOf(haul, carrier, { tourId: id, haul: orderName(haul) })),
      ),
      ...schedule.untaken.flatMap((haul) => rowsOf(haul, "", { reason: haul.reason, truckload: randomUUID() })),
    ],
  });
  return inserted.map(({ number }) => number);
}
