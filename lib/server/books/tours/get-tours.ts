import { z } from "zod";
import type { TourWorkload } from "@/lib/allocation/orders/types";
import type { Day } from "@/lib/base/dates";
import { roundsOf, type Round, orderName } from "@/lib/routing/rounds";
import type { Order, Site } from "@/lib/routing/types";
import { type Actor, isOverseer } from "@/lib/server/core/access";
import { getAlliance } from "@/lib/server/core/alliance/get-alliance";
import { type Tx, snapshot } from "@/lib/server/core/db";
import type { Input } from "@/lib/server/core/fields";
import { carrierFilter } from "@/lib/server/core/find-carrier";
import { loadSiteNames } from "@/lib/server/network/places/load-sites";
import { type PeriodView, toPeriodView, findPeriod } from "@/lib/server/periods/find-period";
import type { Books, BookLine } from "@/lib/settlement/books";
import type { CostedPlan } from "@/lib/settlement/orders/tour-costs";
import type { TourTerms } from "@/lib/settlement/orders/tour-terms";
import { doubtStandAlone } from "@/lib/settlement/stand-alone";
import { formatsFor } from "@/lib/text/format";
import { loadBooks, revisionOf } from "../settlements/load-books";
import { readTours, planOfGroup } from "./read-tours";

export const TOUR_SIDES = ["alone", "together"] as const;

export type TourSide = (typeof TOUR_SIDES)[number];

export interface RoundTours extends CostedPlan {
  day: Day;
  /** By name, the orders of the round that the reader may see. */
  orders: Map<string, Order>;
  /** Their places and the depots, whichever side is shown. */
  places: (Site & { name: string })[];
}

export interface ToursView {
  books: Books;
  terms: TourTerms;
  /** Whose tours they are. Null for all members'. */
  member: BookLine | null;
  side: TourSide;
  /** The first days of the rounds in which there is something to see. */
  days: Day[];
  round: RoundTours | null;
  /** A member's whole period alone, which sums to its stand-alone cost. */
  alone: CostedPlan | null;
  /** What the alliance's plan has that member's trucks run in all. */
  workload: Pick<TourWorkload, "tours" | "km"> | null;
  doubts: string[];
}

function narrowed(
  { tours, outsourced }: CostedPlan,
  keeps: (part: { carrier: string; round: Day }) => boolean,
): CostedPlan {
  return { tours: tours.filter(keeps), outsourced: outsourced.filter(keeps) };
}

/** Whom a read of tours is about. A member is always about itself. */
export function memberAskedFor(actor: Actor, input: Input, books: Books): BookLine | null {
  return !isOverseer(actor) || input.carrier || input.carrierId ? books.lines[0] : null;
}

async function readWorkload(tx: Tx, settlementId: string, code: string): Promise<ToursView["workload"]> {
  const [{ workload }] = await tx.$queryRaw<{ workload: unknown }[]>`
    SELECT jsonb_path_query_first(allocation, '$.workloads[*] ? (@.code == $code)', jsonb_build_object('code', ${code}::text)) AS workload
    FROM "Settlement" WHERE id = ${settlementId}`;
  return z.object({ tours: z.number(), km: z.number() }).nullable().parse(workload);
}

/**
 * One `round` of a settlement's tours, `side` by side: alone or together. A member gets only its own, alone. Any tour
 * of the alliance's plan, even on its own trucks, would show it a rival's orders. Null until it has a settlement.
 */
export function getTours(actor: Actor, input: Input): Promise<{ period: PeriodView; view: ToursView | null }> {
  return snapshot(async (tx) => {
    const carrierId = await carrierFilter(tx, actor, input.carrier);
    const period = toPeriodView(await findPeriod(tx, actor, input.periodId));
    const [books] = await loadBooks(
      tx,
      actor,
      { id: period.id },
      { carrierId, revision: revisionOf(input), only: "lines" },
    );
    if (!books?.isRouted) return { period, view: null };

    const member = memberAskedFor(actor, input, books);
    const asked = TOUR_SIDES.find((one) => one === input.side) ?? (member ? "alone" : "together");
    const side = isOverseer(actor) ? asked : "alone";
    const tours = await readTours(tx, books.settlementId);
    const { book, players } = tours;
    const isVisible = ({ carrier }: { carrier: string }): boolean =>
      !member || side === "together" || carrier === member.code;
    const rounds = roundsOf({ ...book, orders: book.orders.filter(isVisible), fleets: book.fleets.filter(isVisible) });
    const shown = rounds.find(({ day }) => day === input.round) ?? rounds.at(0);
    const alone = member && planOfGroup(tours, [member.code]);

    async function roundOf({ day, orders, fleets }: Round): Promise<RoundTours> {
      const plans =
        side === "together"
          ? [planOfGroup(tours, players, day)]
          : alone
            ? [alone]
            : players.map((code) => planOfGroup(tours, [code], day));
      const all = { tours: plans.flatMap((plan) => plan.tours), outsourced: plans.flatMap((plan) => plan.outsourced) };
      const codes = new Set([
        ...orders.flatMap(({ origin, destination }) => [origin, destination]),
        ...fleets.map(({ depot }) => depot),
      ]);
      const nameOf = await loadSiteNames(tx, codes);
      return {
        day,
        ...narrowed(all, ({ round, carrier }) => round === day && (!member || carrier === member.code)),
        orders: new Map(orders.map((order) => [orderName(order), order])),
        places: book.places
          .filter(({ code }) => codes.has(code))
          .map((place) => ({ ...place, name: nameOf(place.code) })),
      };
    }

    const view: ToursView = {
      ...{ books, member, side, alone, days: rounds.map(({ day }) => day) },
      terms: { ...book.tariff, driverHours: book.hours, round: book.round === "week" ? "week" : "day" },
      round: shown ? await roundOf(shown) : null,
      workload: member && (await readWorkload(tx, books.settlementId, member.code)),
      doubts: member ? doubtStandAlone(member, undefined, formatsFor(await getAlliance(tx))) : [],
    };
    return { period, view };
  });
}
