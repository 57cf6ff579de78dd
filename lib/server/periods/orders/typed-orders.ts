import { z } from "zod";
import type { DayRange } from "@/lib/base/dates";
import type { Problem } from "@/lib/base/errors";
import { toKg } from "@/lib/base/units";
import { ENDS } from "@/lib/files/import/shipments/columns";
import {
  MAX_STOP_MINUTES,
  DEFAULT_STOP_MINUTES,
  MAX_REFERENCE_LENGTH,
  MAX_LOAD_PALLETS,
  MAX_LOAD_WEIGHT,
} from "@/lib/routing/limits";
import type { Actor } from "@/lib/server/core/access";
import { type AllianceView, getAlliance } from "@/lib/server/core/alliance/get-alliance";
import { optional, number, text, wallTime, flag, money, type Input, parse, invalid } from "@/lib/server/core/fields";
import { rangeOf } from "@/lib/server/network/carriers/membership";
import { spotSchemas, findSpots } from "@/lib/server/network/places/typed-spots";
import { type ReportedOrder, periodFault } from "@/lib/settlement/orders/reported-orders";
import { spotOf, siteCode, spotFields } from "@/lib/settlement/orders/spots";
import type { ReportSlot } from "../reports/find-report";

function orderSchema({ currencyDigits, timeZone }: AllianceView): z.ZodType<ReportedOrder> {
  const minutes = (label: string): z.ZodType<number> =>
    optional(number(label, { digits: 0, max: MAX_STOP_MINUTES })).transform((value) => value ?? DEFAULT_STOP_MINUTES);
  return z.object({
    reference: text("Reference", MAX_REFERENCE_LENGTH).refine(
      (value) => !/\p{Cc}/u.test(value),
      "A reference is one line.",
    ),
    ...spotSchemas("origin", "Pickup at"),
    ...spotSchemas("destination", "Delivery at"),
    pallets: number("Pallets", { digits: 2, max: MAX_LOAD_PALLETS }),
    weight: optional(number("Weight", { digits: 2, max: MAX_LOAD_WEIGHT })),
    pickupFrom: optional(wallTime("Pickup from", "00:00", timeZone)),
    pickupUntil: optional(wallTime("Pickup until", "23:59", timeZone)),
    deliveryFrom: optional(wallTime("Delivery from", "00:00", timeZone)),
    deliveryUntil: optional(wallTime("Delivery until", "23:59", timeZone)),
    pickupMinutes: minutes("Minutes to load"),
    deliveryMinutes: minutes("Minutes to unload"),
    ownOnly: flag(),
    revenue: optional(money("Revenue", currencyDigits)),
  });
}

function timeProblems(order: ReportedOrder, period: DayRange): Problem[] {
  const isBefore = (until: string | null, from: string | null): boolean =>
    until !== null && from !== null && until < from;
  const outside = periodFault(order, period);
  return [
    isBefore(order.pickupUntil, order.pickupFrom) && {
      column: "pickupUntil",
      cause: "The pickup window closes before it opens.",
    },
    isBefore(order.deliveryUntil, order.deliveryFrom) && {
      column: "deliveryUntil",
      cause: "The delivery window closes before it opens.",
    },
    isBefore(order.deliveryUntil, order.pickupFrom) && {
      column: "deliveryUntil",
      cause: "The delivery window closes before the pickup opens.",
    },
    outside !== null && { column: "pickupFrom", cause: `${outside[0].toUpperCase()}${outside.slice(1)}.` },
  ].filter((problem) => problem !== false);
}

/**
 * Checks the orders of a form or of the API and finds their places, outside any write. `typed` are the same with their
 * places as they were given. A form's one order is `isSingle`: it has no row, and its weight is in the alliance's unit.
 */
export async function readTypedOrders(
  actor: Actor,
  { period, carrier }: ReportSlot,
  input: Input,
  isSingle: boolean,
): Promise<{ typed: ReportedOrder[]; orders: ReportedOrder[] }> {
  const alliance = await getAlliance();
  const schema = orderSchema(alliance);
  const typed = isSingle
    ? [parse({ order: schema }, { order: input }).order]
    : parse({ orders: z.array(schema, "The list of orders is missing.") }, input).orders;
  const rowAt = (index: number): number | undefined => (isSingle ? undefined : index + 1);

  const firstRows = new Map(typed.map(({ reference }, index) => [reference, index + 1] as const).reverse());
  const problems = typed.flatMap((order, index) => {
    const first = firstRows.get(order.reference);
    const repeat =
      first === index + 1
        ? []
        : [{ column: "reference", cause: `The order "${order.reference}" is already in row ${first}.` }];
    return [...repeat, ...timeProblems(order, rangeOf(period))].map((problem) => ({ ...problem, row: rowAt(index) }));
  });
  if (problems.length > 0) throw invalid(problems);

  const ends = typed.flatMap((order, index) =>
    ENDS.map((role) => ({ ...spotOf(order, role), role, row: rowAt(index) })),
  );
  const spots = await findSpots(actor, carrier, ends);
  const orders = typed.map((order, index) => {
    const [from, to] = spots.slice(2 * index, 2 * index + 2);
    if (from.latitude === null && siteCode(from) === siteCode(to))
      problems.push({
        row: rowAt(index),
        column: "destination",
        cause: `Pickup and delivery are both at ${from.name}.`,
      });
    const weight = order.weight && (isSingle ? toKg(order.weight, alliance.units) : order.weight);
    return { ...order, ...spotFields("origin", from), ...spotFields("destination", to), weight };
  });
  if (problems.length > 0) throw invalid(problems);
  return { typed, orders };
}
