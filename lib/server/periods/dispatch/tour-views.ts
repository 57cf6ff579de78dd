import type { Day } from "@/lib/base/dates";
import { stopsOf } from "@/lib/dispatch/cargo";
import type { LoadState, TourState } from "@/lib/dispatch/names";
import { endsOfLeg } from "@/lib/dispatch/tour-legs";
import type { LoadLeg, UntakenReason } from "@/lib/dispatch/types";
import type { TourStep, WallTime } from "@/lib/routing/types";
import { type Actor, isOverseer } from "@/lib/server/core/access";
import { STORED_ROUTE, UNTAKEN_REASON } from "@/lib/server/core/stored/dispatch";
import { type TourLoad, type Tour, Prisma } from "@/lib/server/generated/client";
import { type LoadRow, type TourRow, WITH_OWNER } from "./tour-rows";

export interface Party {
  id: string;
  code: string;
  name: string;
}

/** What both sides of a load may know of it. */
export interface LoadFacts extends Pick<
  TourLoad,
  "id" | "pallets" | "taken" | "confirmBy" | "counted" | "objection" | "decision"
> {
  state: LoadState;
  owner: Party;
  /** An order's. A lane has none. */
  reference: string | null;
  /** The ends of this leg. Where else the freight has been or goes is its owner's business. */
  from: string;
  to: string;
}

export function factsOfLoad(load: LoadRow): LoadFacts {
  const { id, pallets, taken, confirmBy, counted, objection, decision } = load;
  return {
    ...{ id, pallets, taken, confirmBy, counted, objection, decision, ...endsOfLeg(load) },
    ...{ state: load.status, owner: load.carrier, reference: load.order === null ? null : load.reference },
  };
}

/** All that a tour's carrier needs to run it. It holds no revenue. */
export interface TourView extends Pick<
  Tour,
  "id" | "number" | "depot" | "truck" | "km" | "emptyKm" | "leavesAt" | "backAt" | "reason"
> {
  state: TourState;
  carrier: Party;
  steps: TourStep[];
  /** `haul` is the `order` of the steps that load and unload it. */
  loads: (LoadFacts & { haul: string })[];
}

export function toTourView(tour: TourRow): TourView {
  const { id, number, depot, truck, km, emptyKm, leavesAt, backAt, reason, carrier } = tour;
  return {
    ...{ id, number, depot, truck, km, emptyKm, leavesAt, backAt, reason, carrier, state: tour.status },
    steps: STORED_ROUTE.read(tour.route).steps,
    loads: tour.loads.map((load) => ({ ...factsOfLoad(load), haul: load.haul ?? "" })),
  };
}

/** All that an owner learns of its freight: who takes it and when, and nothing else that is on that truck. */
export interface Handover extends LoadFacts {
  day: Day;
  leg: LoadLeg;
  /** Null while no truck has it. */
  carriage: { carrier: Party; state: TourState; pickupAt: WallTime; deliveryAt: WallTime } | null;
  /** Only for those who may open that tour. */
  tour: { id: string; number: number } | null;
  /** Why no truck has it. Null too once its owner has given it to an outside carrier. */
  untaken: UntakenReason | null;
}

export const WITH_CARRIAGE = { ...WITH_OWNER, tour: { include: WITH_OWNER } } as const;

export function toHandover(actor: Actor, load: Prisma.TourLoadGetPayload<{ include: typeof WITH_CARRIAGE }>): Handover {
  const { tour, day, leg } = load;
  const [pickup, delivery] = tour
    ? stopsOf(STORED_ROUTE.read(tour.route)).filter(({ order }) => order === load.haul)
    : [];
  const isCarried = tour !== null && tour.status !== "declined";
  return {
    ...{ ...factsOfLoad(load), day, leg },
    carriage: isCarried
      ? { carrier: tour.carrier, state: tour.status, pickupAt: pickup.start, deliveryAt: delivery.start }
      : null,
    tour:
      tour && (isOverseer(actor) || tour.carrierId === actor.carrierId) ? { id: tour.id, number: tour.number } : null,
    untaken: isCarried || load.status !== "planned" ? null : UNTAKEN_REASON.parse(load.reason ?? "declined"),
  };
}

export function placesOfTours(tours: readonly Pick<TourView, "depot" | "steps">[]): string[] {
  return [...new Set(tours.flatMap(({ depot, steps }) => [depot, ...steps.map(({ place }) => place)]))];
}
