import { compareCodes } from "@/lib/base/codes";
import { type DayRange, type Day, isDayIn, addDays } from "@/lib/base/dates";
import { groupBy } from "@/lib/base/group-by";
import { palletsOf } from "@/lib/dispatch/cargo";
import { ON_A_TRUCK, UNFINISHED } from "@/lib/dispatch/names";
import { type Actor, notFound } from "@/lib/server/core/access";
import { type DispatchSettings, dispatchSettings } from "@/lib/server/core/alliance/dispatch-settings";
import { type Tx, snapshot } from "@/lib/server/core/db";
import { type Input, parse, text } from "@/lib/server/core/fields";
import { carrierFilter } from "@/lib/server/core/find-carrier";
import { UNSETTLED } from "@/lib/server/core/settled-periods";
import { Prisma } from "@/lib/server/generated/client";
import { dockPlaces } from "@/lib/server/network/docks/list-docks";
import { type Docks, loadDocks } from "@/lib/server/network/docks/load-docks";
import { type NamedSite, loadNamedSites } from "@/lib/server/network/places/load-sites";
import { outOn, daysAsked, IN_TIME } from "./list-tours";
import { WITH_LOADS, UNTAKEN, WITH_OWNER, EMPTY_LOAD } from "./tour-rows";
import {
  type Party,
  type TourView,
  type Handover,
  WITH_CARRIAGE,
  toHandover,
  toTourView,
  placesOfTours,
} from "./tour-views";

export interface DispatchBoard {
  days: DayRange;
  settings: DispatchSettings;
  /** Whose board it is. Null for the whole alliance's. */
  carrier: Party | null;
  /** Those that are out on these days, and those that wait for an answer whenever they leave. */
  tours: TourView[];
  toAnswer: TourView[];
  /** Its own freight that is collected or delivered on these days. */
  leaving: Handover[];
  arriving: Handover[];
  untaken: Handover[];
  /** What it is to move from truck to truck at its points, in all. It learns no more of that freight. */
  crossDocking: { place: string; day: Day; pallets: number }[];
  toRecord: number;
  toConfirm: number;
  docks: Docks;
  places: NamedSite[];
}

/** Loads on trucks that are out on these days. */
async function carriedOn(tx: Tx, actor: Actor, days: DayRange, where: Prisma.TourLoadWhereInput): Promise<Handover[]> {
  const loads = await tx.tourLoad.findMany({
    where: {
      ...where,
      tour: { ...outOn(days), status: { in: ON_A_TRUCK } },
      NOT: EMPTY_LOAD,
    },
    include: WITH_CARRIAGE,
    orderBy: { id: "asc" },
  });
  return loads.map((load) => toHandover(actor, load));
}

/** Those that are collected, or delivered, on these days, in order of time. */
function handedOver(loads: readonly Handover[], time: "pickupAt" | "deliveryAt", days: DayRange): Handover[] {
  const when = ({ carriage }: Handover): string => carriage?.[time] ?? "";
  return loads.filter((load) => isDayIn(when(load).slice(0, 10), days)).sort((a, b) => compareCodes(when(a), when(b)));
}

/** For a query on the loads that wait for the actor's word. */
function awaitingWord(actor: Actor, carrierId: string | undefined): Prisma.TourLoadWhereInput {
  if (!carrierId) return { status: actor.role === "admin" ? "objected" : { in: [] } };
  return { carrierId, status: "recorded", tour: { carrierId: { not: carrierId } } };
}

export function getBoard(actor: Actor, input: Input): Promise<DispatchBoard> {
  return snapshot(async (tx) => {
    const carrierId = await carrierFilter(tx, actor, input.carrier);
    const [days, settings] = [await daysAsked(tx, input, input.span === "day" ? 1 : 7), await dispatchSettings(tx)];
    const find = async (where: Prisma.TourWhereInput): Promise<TourView[]> =>
      (await tx.tour.findMany({ where: { carrierId, ...where }, include: WITH_LOADS, orderBy: IN_TIME })).map(
        toTourView,
      );
    const tours = await find({ ...outOn(days), status: { not: "withdrawn" } });
    // The admin is shown only the offers whose time is running out.
    const toAnswer = await find({
      status: "offered",
      leavesAt: carrierId ? undefined : { lt: addDays(settings.today, 2) },
    });
    const own = carrierId ? await carriedOn(tx, actor, days, { carrierId }) : [];
    const handled = carrierId
      ? handedOver(await carriedOn(tx, actor, days, { handlerId: carrierId }), "pickupAt", days)
      : [];
    const untaken = await tx.tourLoad.findMany({
      where: { ...UNTAKEN, carrierId, period: actor.role === "admin" ? UNSETTLED : { status: "open" } },
      include: WITH_CARRIAGE,
      orderBy: [{ day: "desc" }, { id: "asc" }],
    });
    const loads = [...own, ...untaken.map((load) => toHandover(actor, load))];
    const drawn = placesOfTours(tours);
    return {
      ...{ days, settings, tours, toAnswer },
      carrier: carrierId
        ? await tx.carrier.findUniqueOrThrow({ where: { id: carrierId }, ...WITH_OWNER.carrier })
        : null,
      leaving: handedOver(
        own.filter(({ leg }) => leg !== "second"),
        "pickupAt",
        days,
      ),
      arriving: handedOver(
        own.filter(({ leg }) => leg !== "first"),
        "deliveryAt",
        days,
      ),
      untaken: loads.slice(own.length),
      crossDocking: [...groupBy(handled, ({ from, carriage }) => `${carriage?.pickupAt.slice(0, 10)}${from}`)].map(
        ([key, same]) => ({
          day: key.slice(0, 10),
          place: same[0].from,
          pallets: palletsOf(same),
        }),
      ),
      toRecord: await tx.tour.count({ where: { carrierId, status: { in: UNFINISHED }, backAt: { lt: settings.now } } }),
      toConfirm: await tx.tourLoad.count({ where: awaitingWord(actor, carrierId) }),
      docks: await loadDocks(tx, [
        ...drawn,
        ...placesOfTours(toAnswer),
        ...[...loads, ...handled].flatMap(({ from, to }) => [from, to]),
      ]),
      places: await loadNamedSites(tx, drawn),
    };
  });
}

export interface HandoverList {
  day: Day;
  place: string;
  /** Null for all members' freight. */
  carrierId: string | null;
  leaving: Handover[];
  arriving: Handover[];
  docks: Docks;
}

/** What changes hands at one dock on one day: a member's own freight or, for overseers, everyone's. */
export function getHandoverList(actor: Actor, input: Input): Promise<HandoverList> {
  return snapshot(async (tx) => {
    const carrierId = await carrierFilter(tx, actor, input.carrier);
    const days = await daysAsked(tx, { from: input.day }, 1);
    const { place } = parse({ place: text("The place", 300) }, input);
    const atPlace = { OR: [{ origin: place }, { destination: place }, { via: place }] };
    const loads = await carriedOn(tx, actor, days, { carrierId, ...atPlace });
    if (loads.length === 0 && !(await dockPlaces(tx, carrierId)).includes(place)) throw notFound("place");
    return {
      ...{ day: days.startsOn, place, carrierId: carrierId ?? null },
      leaving: handedOver(
        loads.filter(({ from }) => from === place),
        "pickupAt",
        days,
      ),
      arriving: handedOver(
        loads.filter(({ to }) => to === place),
        "deliveryAt",
        days,
      ),
      docks: await loadDocks(tx, [place, ...loads.flatMap(({ from, to }) => [from, to])]),
    };
  });
}
