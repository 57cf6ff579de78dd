import { z } from "zod";
import { type DayRange, cutRange } from "@/lib/base/dates";
import { differs } from "@/lib/base/digest";
import { isAppError } from "@/lib/base/errors";
import { schemaOf } from "@/lib/base/schema";
import { UNITS } from "@/lib/base/units";
import { checkedRounds } from "@/lib/routing/check-book";
import type { Order, OrderBook, ListedLeg } from "@/lib/routing/types";
import { count } from "@/lib/text/format";
import { cutToMembership } from "../orders/kept-fleets";
import { ROAD_FIELDS, ROUTED_ORDER_FIELDS } from "../orders/schemas";
import { tourPrices } from "../orders/tour-terms";
import type { Changes, CostSource, Prices } from "./cost-source";

/** The members' orders and fleets, and the places at which they stop. Each list is in a fixed order. */
export interface OrdersData extends Pick<OrderBook, "places" | "distances" | "orders" | "fleets" | "units"> {
  kind: "orders";
  period: DayRange;
  /**
   * The first and last day of each member, where a tour of the period could reach past them. Its fleets are stored
   * uncut, for a correction to cut afresh.
   */
  memberships: Record<string, Partial<DayRange>>;
}

const DAYS = z.object({ startsOn: z.iso.date(), endsOn: z.iso.date() });

const SCHEMA = schemaOf<OrdersData>({
  kind: z.literal("orders"),
  units: z.enum(UNITS),
  period: DAYS,
  memberships: z.record(z.string(), DAYS.partial()),
  orders: z.array(schemaOf<Order>(ROUTED_ORDER_FIELDS)),
  ...ROAD_FIELDS,
});

export function membershipIn({ memberships }: OrdersData, code: string): Partial<DayRange> {
  return Object.hasOwn(memberships, code) ? memberships[code] : {};
}

export function daysAsMember(data: OrdersData, code: string): DayRange | null {
  const { startsOn = data.period.startsOn, endsOn = null } = membershipIn(data, code);
  return cutRange(data.period, startsOn, endsOn);
}

/** What the router is asked. Stored tours mean something only beside it. */
export function orderBookOf(data: OrdersData, { tourTerms, tariff, currencyDigits }: Prices): OrderBook {
  if (!tourTerms) throw new TypeError("An orders source needs the terms for tours");
  const { places, distances, orders, units } = data;
  const fleets = data.fleets.flatMap((fleet) => cutToMembership(fleet, membershipIn(data, fleet.carrier)));
  return {
    ...{ places, distances, orders, fleets, units, hours: tourTerms.driverHours, round: tourTerms.round },
    ...tourPrices(tourTerms, tariff.priceIndex, currencyDigits),
  };
}

function changedOrders(before: OrdersData, after: OrdersData, code: string): number {
  const [was, is] = [before, after].map(
    ({ orders }) => new Map(orders.filter(({ carrier }) => carrier === code).map((order) => [order.reference, order])),
  );
  return [...new Set([...was.keys(), ...is.keys()])].filter((key) => differs(was.get(key), is.get(key))).length;
}

/** Whether any of the things that both lists have is another now. Those that come and go with orders are no news. */
function anyRevised<Item>(before: Item[], after: Item[], keyOf: (item: Item) => string): boolean {
  const was = new Map(before.map((item) => [keyOf(item), item]));
  return after.some((item) => was.has(keyOf(item)) && differs(was.get(keyOf(item)), item));
}

function withCandidate(data: OrdersData, joining: Changes["joiningOrders"]): OrdersData {
  if (!joining) return data;
  const { orders, fleets, places, distances } = joining;
  // A member without orders may be the candidate, and then the fleets of the what-if stand for its own.
  const others = data.fleets.filter(({ carrier }) => carrier !== orders.at(0)?.carrier);
  return { ...data, places, distances, orders: [...data.orders, ...orders], fleets: [...others, ...fleets] };
}

export const ORDERS_SOURCE: CostSource<OrdersData> = {
  schema: SCHEMA,
  players: ({ orders }) => [...new Set(orders.map(({ carrier }) => carrier))],
  toCosts: (data, prices) => ({ kind: "orders", book: orderBookOf(data, prices) }),
  lanes: () => null,
  orders: ({ orders }) => orders,
  faults(data, prices) {
    try {
      checkedRounds(orderBookOf(data, prices));
      return [];
    } catch (error) {
      if (!isAppError(error)) throw error;
      const causes = error.problems.slice(0, 5).map(({ cause }) => `The orders cannot be planned: ${cause}.`);
      return causes.length > 0 ? causes : [error.message];
    }
  },
  ownDays: daysAsMember,
  sorted: (data) => data,
  memberChanges(before, after, code) {
    const changed = changedOrders(before, after, code);
    const [was, is] = [before, after].map(({ fleets }) => fleets.filter(({ carrier }) => carrier === code));
    return [
      changed > 0 && `${count(changed, "order")} changed.`,
      differs(was, is) && "Its fleets changed.",
      differs(daysAsMember(before, code), daysAsMember(after, code)) && "Its days as a member changed.",
    ].filter((change) => change !== false);
  },
  commonChanges(before, after) {
    const [was, is] = [before, after].map(({ places }) => new Set(places.map(({ code }) => code)));
    const shared = ({ distances }: OrdersData): ListedLeg[] =>
      distances.filter(({ origin, destination }) => [origin, destination].every((end) => was.has(end) && is.has(end)));
    return [
      anyRevised(before.places, after.places, ({ code }) => code) && "The terminals changed.",
      differs(shared(before), shared(after)) && "The listed distances changed.",
    ].filter((change) => change !== false);
  },
  whatIfScope: () => ({
    refusal:
      "This period's costs come from routing its orders, so lanes, exchange points, the longest wait and the lanes' tariff do not apply to it.",
  }),
  withChanges(data, { joiningOrders, leaving }) {
    const stays = ({ carrier }: { carrier: string }): boolean => carrier !== leaving;
    return withCandidate(
      { ...data, orders: data.orders.filter(stays), fleets: data.fleets.filter(stays) },
      joiningOrders,
    );
  },
};
