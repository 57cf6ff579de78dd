import type { Money } from "@/lib/base/money";
import { writeWeekdays } from "@/lib/base/weekdays";
import { type KeptFleet, ANY_TIME } from "@/lib/settlement/orders/kept-fleets";
import type { ReportedOrder } from "@/lib/settlement/orders/reported-orders";
import { type SpotRole, type Spot, spotOf } from "@/lib/settlement/orders/spots";
import type { CsvCell, CsvRow } from "./csv";

// Orders and fleets in the form in which they import again.

type Figure = (value: number | null) => CsvCell;

export const ORDER_HEADINGS = [
  ...["carrier", "reference", "origin", "destination", "pallets", "weight_kg"],
  ...["pickup_from", "pickup_until", "delivery_from", "delivery_until", "pickup_minutes", "delivery_minutes"],
  ...["own_only", "revenue", "origin_latitude", "origin_longitude", "destination_latitude", "destination_longitude"],
];

export const FLEET_HEADINGS = [
  ...["carrier", "depot", "trucks", "capacity", "max_weight_kg", "working_days", "opens", "closes", "most_days_away"],
  ...["available_from", "available_until", "depot_latitude", "depot_longitude"],
];

function spotCells(role: SpotRole, { name, latitude, longitude }: Spot, figure: Figure): CsvRow {
  return { [role]: name, [`${role}_latitude`]: figure(latitude), [`${role}_longitude`]: figure(longitude) };
}

export function orderCells(
  carrier: string,
  order: ReportedOrder,
  figure: Figure,
  money: (amount: Money | null) => CsvCell,
): CsvRow {
  return {
    ...{ carrier, reference: order.reference, pallets: figure(order.pallets), weight_kg: figure(order.weight) },
    ...spotCells("origin", spotOf(order, "origin"), figure),
    ...spotCells("destination", spotOf(order, "destination"), figure),
    ...{ pickup_from: order.pickupFrom, pickup_until: order.pickupUntil, pickup_minutes: figure(order.pickupMinutes) },
    ...{
      delivery_from: order.deliveryFrom,
      delivery_until: order.deliveryUntil,
      delivery_minutes: figure(order.deliveryMinutes),
    },
    ...{ own_only: order.ownOnly ? "yes" : null, revenue: money(order.revenue) },
  };
}

export function fleetCells(carrier: string, fleet: KeptFleet, figure: Figure): CsvRow {
  const { trucks, capacity, maxWeight, workingDays, opens, closes, mostDaysAway } = fleet;
  return {
    ...{ carrier, trucks: figure(trucks), capacity: figure(capacity), max_weight_kg: figure(maxWeight) },
    ...spotCells("depot", spotOf(fleet, "depot"), figure),
    ...{ working_days: writeWeekdays(workingDays) || ANY_TIME, opens, closes, most_days_away: figure(mostDaysAway) },
    ...{ available_from: fleet.availableFrom, available_until: fleet.availableUntil },
  };
}
