const ORDERS =
  "reference, origin, destination, pallets, pickup_from, and optionally pickup_until, delivery_from, delivery_until, weight, own_only, revenue";

const FLEETS =
  "depot, trucks, capacity, and optionally max_weight, working_days, opens, closes, most_days_away, available_from, available_until";

/** What an upload of orders or fleets says of its file. The admin's may cover every carrier. */
export function uploadColumns(kind: "orders" | "fleets", namesCarrier: boolean): { columns: string; template: string } {
  const columns = { orders: ORDERS, fleets: FLEETS }[kind];
  return namesCarrier ? { columns: `carrier, ${columns}`, template: kind } : { columns, template: `own-${kind}` };
}

export const TOUR_COST_COLUMNS =
  "any of fuel, drivers, vehicles, tolls, handling, other, tours, loaded_km, empty_km, outsourced_orders, outsourced_km";
