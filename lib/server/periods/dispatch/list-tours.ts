import { type DayRange, addDays, countDays } from "@/lib/base/dates";
import type { Actor } from "@/lib/server/core/access";
import { dispatchSettings } from "@/lib/server/core/alliance/dispatch-settings";
import { type Tx, snapshot } from "@/lib/server/core/db";
import { type Input, parse, optional, day, invalidField } from "@/lib/server/core/fields";
import { carrierFilter } from "@/lib/server/core/find-carrier";
import { type Page, pageWindow } from "@/lib/server/core/paging";
import { Prisma } from "@/lib/server/generated/client";
import { WITH_LOADS } from "./tour-rows";
import { type TourView, toTourView, type Handover, WITH_CARRIAGE, toHandover } from "./tour-views";

const MOST_DAYS = 366;

/** `from` and `to`, which are the coming week unless given. */
export async function daysAsked(tx: Tx, input: Input, length = 7): Promise<DayRange> {
  const { from, to } = parse({ from: optional(day("From")), to: optional(day("To")) }, input);
  const startsOn = from ?? (await dispatchSettings(tx)).today;
  const days = { startsOn, endsOn: to ?? addDays(startsOn, length - 1) };
  if (days.endsOn < startsOn) throw invalidField("to", "The last day is before the first.");
  if (countDays(days) > MOST_DAYS) throw invalidField("to", `Ask for at most ${MOST_DAYS} days at a time.`);
  return days;
}

/** For a query on the tours that are out on any of these days. */
export function outOn({ startsOn, endsOn }: DayRange): Prisma.TourWhereInput {
  return { backAt: { gte: startsOn }, leavesAt: { lt: addDays(endsOn, 1) } };
}

export const IN_TIME = [{ leavesAt: "asc" }, { number: "asc" }] satisfies Prisma.TourOrderByWithRelationInput[];

/** The tours that the actor's carrier runs, or for overseers those of all or of one `carrier`. */
export function listTours(actor: Actor, input: Input): Promise<Page<TourView>> {
  return snapshot(async (tx) => {
    const where = { carrierId: await carrierFilter(tx, actor, input.carrier), ...outOn(await daysAsked(tx, input)) };
    const total = await tx.tour.count({ where });
    const { page, ...window } = input.limit === undefined ? { page: 1 } : pageWindow(input, total);
    const tours = await tx.tour.findMany({ where, include: WITH_LOADS, orderBy: IN_TIME, ...window });
    return { page, total, rows: tours.map(toTourView) };
  });
}

/** A carrier's own freight that is ready on these days. */
export function listHandovers(actor: Actor, input: Input): Promise<Page<Handover>> {
  return snapshot(async (tx) => {
    const { startsOn, endsOn } = await daysAsked(tx, input);
    const where = { carrierId: await carrierFilter(tx, actor, input.carrier), day: { gte: startsOn, lte: endsOn } };
    const total = await tx.tourLoad.count({ where });
    const { page, ...window } = input.limit === undefined ? { page: 1 } : pageWindow(input, total);
    const loads = await tx.tourLoad.findMany({
      where,
      include: WITH_CARRIAGE,
      orderBy: [{ day: "asc" }, { id: "asc" }],
      ...window,
    });
    return { page, total, rows: loads.map((load) => toHandover(actor, load)) };
  });
}
