import { fleetColumns } from "../../read/fleets";
import type { Columns, Column } from "../../read/headings";
import { orderColumns } from "../../read/orders";
import type { CarrierScope } from "../../read/references";
import { type ShipmentColumn, shipmentColumns } from "../shipments/columns";

export type OrderListColumn = keyof ReturnType<typeof orderColumns> | Exclude<ShipmentColumn, "distance">;

/** Those of a file of orders, and what a list of shipments has instead: a date, addresses, and other sizes. */
export function orderListColumns(scope: CarrierScope): Columns<OrderListColumn> {
  const orders = orderColumns(scope);
  const shipments: Partial<Columns<ShipmentColumn>> = shipmentColumns(scope);
  delete shipments.distance;
  const merged = Object.entries({ ...orders, ...shipments }).map(([name, column]) => {
    const own = orders[name as keyof typeof orders] as Column | undefined;
    const both = (key: "aliases" | "lastResorts"): string[] => [...(own?.[key] ?? []), ...(column[key] ?? [])];
    return [
      name,
      {
        type: column.type,
        required: name === "carrier" && column.required,
        aliases: both("aliases"),
        lastResorts: both("lastResorts"),
        guesses: column.guesses,
        suspect: column.suspect,
        unless: name === "weight" ? column.unless : undefined,
        literal: name === "reference",
      },
    ];
  });
  return Object.fromEntries(merged) as Columns<OrderListColumn>;
}

export type FleetListColumn =
  | keyof ReturnType<typeof fleetColumns>
  | ("depot_latitude" | "depot_longitude" | "working_days" | "opens" | "closes" | "most_days_away");

export function fleetListColumns(scope: CarrierScope): Columns<FleetListColumn> {
  return {
    ...fleetColumns(scope),
    depot_latitude: { type: "degrees", aliases: ["latitude", "lat"] },
    depot_longitude: { type: "degrees", aliases: ["longitude", "lon", "lng"] },
    working_days: { type: "text", aliases: ["weekdays", "workdays", "arbeitstage"], lastResorts: ["days"] },
    opens: { type: "text", aliases: ["open", "leaves from", "earliest start"] },
    closes: { type: "text", aliases: ["close", "back by", "latest return"] },
    most_days_away: { type: "number", aliases: ["days away", "max days away"] },
  };
}
