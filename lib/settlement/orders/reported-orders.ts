import { type Day, type DayRange, isDayIn } from "@/lib/base/dates";
import type { Money } from "@/lib/base/money";
import { roundTime } from "@/lib/routing/rounds";
import type { Order } from "@/lib/routing/types";
import type { Formats } from "@/lib/text/format";
import { type SpotFields, type Spot, spotOf, spotFields, siteCode } from "./spots";

type Details = Omit<Order, "carrier" | "origin" | "destination">;

type Windows = Parameters<typeof roundTime>[0];

/** An order as its carrier's report holds it. The weight is in kg. */
export type ReportedOrder = Details & SpotFields<"origin"> & SpotFields<"destination"> & { revenue: Money | null };

function detailsOf(order: Details): Details {
  const { reference, pallets, weight, pickupFrom, pickupUntil, deliveryFrom, deliveryUntil } = order;
  const { pickupMinutes, deliveryMinutes, ownOnly } = order;
  return {
    reference,
    pallets,
    weight,
    pickupFrom,
    pickupUntil,
    deliveryFrom,
    deliveryUntil,
    pickupMinutes,
    deliveryMinutes,
    ownOnly,
  };
}

export function endsOf(order: ReportedOrder): [origin: Spot, destination: Spot] {
  return [spotOf(order, "origin"), spotOf(order, "destination")];
}

/** Just the fields of an order, whatever else the row holds. */
export function bareOrder(order: ReportedOrder): ReportedOrder {
  const [from, to] = endsOf(order);
  return {
    ...detailsOf(order),
    ...spotFields("origin", from),
    ...spotFields("destination", to),
    revenue: order.revenue,
  };
}

/** As the router takes it. */
export function toRoutedOrder(carrier: string, order: ReportedOrder): Order {
  const [origin, destination] = endsOf(order).map(siteCode);
  return { carrier, origin, destination, ...detailsOf(order) };
}

/** The day that puts an order into its period and its round. It is "" for one without any time. */
export function dayOfOrder(order: Windows): Day {
  return roundTime(order)?.slice(0, 10) ?? "";
}

/** Why an order does not belong to this period, or null if it does. */
export function periodFault(order: Windows, period: DayRange): string | null {
  const day = dayOfOrder(order);
  if (day === "") return "the order needs the day of its pickup";
  return isDayIn(day, period)
    ? null
    : `${day} lies outside the period, which runs from ${period.startsOn} to ${period.endsOn}`;
}

export function describeWindow(from: string | null, until: string | null, formats: Formats): string {
  if (!from) return until ? `by ${formats.wallTime(until)}` : "any time";
  if (!until) return `from ${formats.wallTime(from)}`;
  return `${formats.wallTime(from)} to ${from.slice(0, 10) === until.slice(0, 10) ? until.slice(11) : formats.wallTime(until)}`;
}

export function describeOrder(order: ReportedOrder, formats: Formats): string {
  const pickup = describeWindow(order.pickupFrom, order.pickupUntil, formats);
  const delivery = describeWindow(order.deliveryFrom, order.deliveryUntil, formats);
  return `${order.origin} to ${order.destination}, ${formats.pallets(order.pallets)}, pickup ${pickup}, delivery ${delivery}`;
}
