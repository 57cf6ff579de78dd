import { AppError } from "@/lib/base/errors";
import { palletsOf } from "@/lib/dispatch/cargo";
import { type TourState, TOUR_STATE_NAMES } from "@/lib/dispatch/names";
import { endsOfLeg } from "@/lib/dispatch/tour-legs";
import type { Cargo, TruckTour } from "@/lib/dispatch/types";
import { orderName } from "@/lib/routing/rounds";
import { type Actor, ownCarrierId, notFound } from "@/lib/server/core/access";
import type { Tx } from "@/lib/server/core/db";
import { parse, id } from "@/lib/server/core/fields";
import { STORED_ROUTE } from "@/lib/server/core/stored/dispatch";
import { Prisma, type Tour, type TourLoad } from "@/lib/server/generated/client";
import { spotOfSite } from "@/lib/settlement/orders/spots";

const NAMED = { select: { id: true, code: true, name: true } } as const;

export const WITH_OWNER = { carrier: NAMED } as const;
export const WITH_LOADS = { carrier: NAMED, loads: { include: WITH_OWNER, orderBy: { id: "asc" } } } as const;

export type LoadRow = Prisma.TourLoadGetPayload<{ include: typeof WITH_OWNER }>;
export type TourRow = Prisma.TourGetPayload<{ include: typeof WITH_LOADS }>;

/** A lane whose pallets were all cancelled. An order without pallets still has to go. */
export const EMPTY_LOAD: Prisma.TourLoadWhereInput = { pallets: 0, order: { equals: Prisma.DbNull } };

/** For a query on the loads that no truck has, and that their owner has not given away. */
export const UNTAKEN: Prisma.TourLoadWhereInput = {
  status: "planned",
  NOT: EMPTY_LOAD,
  OR: [{ tourId: null }, { tour: { status: "declined" } }],
};

export function cargoOfLoad({ carrier, reference, leg, pallets }: LoadRow): Cargo {
  return { carrier: carrier.code, reference, leg, pallets };
}

/** As the planner takes it. */
export function toTruckTour({ id, carrier, depot, truck, km, route, loads }: TourRow): TruckTour {
  const { steps, hauls } = STORED_ROUTE.read(route);
  const loaded = hauls.map((haul) => {
    const cargo = loads.filter((load) => load.haul === orderName(haul)).map(cargoOfLoad);
    return { ...haul, cargo, pallets: palletsOf(cargo) };
  });
  return { id, carrier: carrier.code, depot, truck, km, steps, hauls: loaded };
}

/** A member knows only of the tours that it is to run. */
export async function findTour(tx: Tx, actor: Actor, tourId: unknown): Promise<TourRow> {
  const where = { id: parse({ tourId: id() }, { tourId }).tourId, carrierId: ownCarrierId(actor) };
  const tour = await tx.tour.findFirst({ where, include: WITH_LOADS });
  if (!tour) throw notFound("tour");
  return tour;
}

/** Refuses unless the tour is in one of these states. */
export function requireState(tour: Tour, states: readonly TourState[], verb: string): void {
  if (states.includes(tour.status)) return;
  const state = TOUR_STATE_NAMES[tour.status].toLowerCase();
  throw new AppError(
    "conflict",
    `Tour ${tour.number} is ${state}, so it cannot be ${verb}. Reload to see it as it is now.`,
  );
}

/** An order's reference, or a lane's day, with the ends of this leg. For the owner, the admin and the audit log. */
function describeLoad(load: TourLoad): string {
  const { from, to } = endsOfLeg(load);
  return `${load.order === null ? load.day : load.reference}: ${spotOfSite(from).name} to ${spotOfSite(to).name}`;
}

export function loadFacts(load: LoadRow): { owner: string; load: string; pallets: number } {
  return { owner: load.carrier.code, load: describeLoad(load), pallets: load.taken ?? load.pallets };
}

export const UNRECORDED = {
  status: "planned",
  taken: null,
  confirmBy: null,
  counted: null,
  objection: null,
  decision: null,
} as const;
