import { ACTIVITY_NAMES, byCategory, CATEGORY_NAMES, TOUR_ACTIVITY_NAMES } from "@/lib/settlement/cost-report";
import { CARRIER_COLUMNS } from "../read/carriers";
import { costsBorneColumns } from "../read/costs-borne";
import { DISTANCE_COLUMNS, LEG_COLUMNS } from "../read/distances";
import type { Columns } from "../read/headings";
import { contractColumns, laneColumns } from "../read/lanes";
import type { CarrierScope, TourScope } from "../read/references";
import { TERMINAL_COLUMNS } from "../read/terminals";
import { orderListColumns, fleetListColumns } from "./orders/columns";
import { shipmentColumns } from "./shipments/columns";

export const IMPORT_KINDS = [
  "carriers",
  "terminals",
  "distances",
  "contracts",
  "lanes",
  "costs",
  "shipments",
  "orders",
  "fleets",
] as const;

export type ImportKind = (typeof IMPORT_KINDS)[number];

export interface Field {
  /** Its key in `ReadOptions.mapping`. */
  name: string;
  label: string;
  required: boolean;
  hint: string;
}

const COLUMNS: Record<ImportKind, (scope: CarrierScope & TourScope) => Columns<string>> = {
  carriers: () => CARRIER_COLUMNS,
  terminals: () => TERMINAL_COLUMNS,
  distances: ({ forTours }) => (forTours ? LEG_COLUMNS : DISTANCE_COLUMNS),
  contracts: contractColumns,
  lanes: laneColumns,
  costs: costsBorneColumns,
  shipments: shipmentColumns,
  orders: orderListColumns,
  fleets: fleetListColumns,
};

type Wording = Record<string, [label: string, hint: string]>;

const WORDING: Wording = {
  code: ["Code", "Up to 40 characters, once in the file"],
  name: ["Name", "As it should be shown"],
  joined_on: ["Joined on", "A date"],
  left_on: ["Left on", "A date. Blank for a current member"],
  coordinates: ["Coordinates", "Both in one cell, such as 50.94, 6.96"],
  latitude: ["Latitude", "Decimal degrees, such as 40.3115"],
  longitude: ["Longitude", "Decimal degrees, negative in the west"],
  kind: ["Kind", "terminal, switch, exchange or shared"],
  owners: ["Owners", "Carrier codes joined by +"],
  carrier: ["Carrier", "The carrier's code"],
  origin: ["From", "A terminal's code"],
  destination: ["To", "A terminal's code"],
  km: ["Distance", "By road, in km or miles"],
  trips: ["Trips", "Departures in the period. Optional on a row with a date"],
  date: ["Date", "The day on which the pallets are ready"],
  pallets: ["Pallets", "On all the trips together. Blank means full trucks"],
  revenue: ["Revenue", "What the customers paid"],
  weekdays: ["Weekdays", "When the freight is ready, such as Mon Wed Fri"],
  reference: ["Reference", "Any text, such as a contract number"],
  valid_from: ["Valid from", "A date"],
  valid_to: ["Valid to", "A date. Blank if it has no end"],
  ...byCategory((category): Wording[string] => [CATEGORY_NAMES[category], "An amount. Blank counts as 0"]),
  loaded_km: ["Distance loaded", "Whole km or miles"],
  empty_km: ["Distance empty", "Whole km or miles"],
  pallets_cross_docked: [ACTIVITY_NAMES.palletsCrossDocked, "A whole number"],
  tours: [TOUR_ACTIVITY_NAMES.tours, "A whole number"],
  outsourced_orders: [TOUR_ACTIVITY_NAMES.outsourcedOrders, "A whole number"],
  outsourced_km: [TOUR_ACTIVITY_NAMES.outsourcedKm, "Whole km or miles"],
  minutes: ["Minutes", "Of driving. Only tours use them"],
};

function endWording(end: string, label: string): Wording {
  return {
    [end]: [label, "A terminal's code or name, or a town. One column for this end is enough"],
    [`${end}_city`]: [`${label}: town`, "Such as Dayton or Köln"],
    [`${end}_state`]: [`${label}: state`, "In the US and Canada"],
    [`${end}_postcode`]: [`${label}: postcode`, "A ZIP or Canadian postcode is enough on its own"],
    [`${end}_country`]: [`${label}: country`, "Its code or name"],
    [`${end}_latitude`]: [`${label}: latitude`, WORDING.latitude[1]],
    [`${end}_longitude`]: [`${label}: longitude`, WORDING.longitude[1]],
  };
}

const SHIPMENT_WORDING: Wording = {
  ...WORDING,
  ...endWording("origin", "From"),
  ...endWording("destination", "To"),
  carrier: ["Carrier", "The carrier's code or name"],
  date: ["Departure date", "Each day with a departure counts as one trip"],
  pallets: ["Pallets", "Where this is blank, weight and loading metres are used"],
  weight: ["Weight", "In kg, pounds or tonnes"],
  loading_metres: ["Loading metres", "The length of trailer floor taken"],
  distance: ["Distance", "In km or miles. It serves only to check the places"],
};

const A_TIME = "Such as 2026-03-02 07:30";

const ORDER_WORDING: Wording = {
  ...SHIPMENT_WORDING,
  carrier: WORDING.carrier,
  reference: ["Reference", "Once for each carrier. Without this column, one is made up"],
  date: ["Pickup date", "For rows without a pickup window. They get the default windows"],
  pickup_from: ["Pickup from", A_TIME],
  pickup_until: ["Pickup until", A_TIME],
  delivery_from: ["Delivery from", A_TIME],
  delivery_until: ["Delivery until", A_TIME],
  pickup_minutes: ["Minutes to load", "20 if blank"],
  delivery_minutes: ["Minutes to unload", "20 if blank"],
  own_only: ["Own trucks only", "yes or no"],
};

const FLEET_WORDING: Wording = {
  ...WORDING,
  depot: ["Depot", "A terminal's code, or an address"],
  depot_latitude: WORDING.latitude,
  depot_longitude: WORDING.longitude,
  trucks: ["Trucks", "How many of this size"],
  capacity: ["Capacity", "Pallets on one truck"],
  max_weight: ["Most weight", "Of one truck's load"],
  available_from: ["Available from", "A day, or a day and a time"],
  available_until: ["Available until", "A day, or a day and a time"],
  working_days: ["Working days", "Such as Mon-Fri"],
  opens: ["Leaves from", "Such as 06:00"],
  closes: ["Back by", "Such as 20:00"],
  most_days_away: ["Most days away", "1 is back on the day it left"],
};

const WORDINGS: Partial<Record<ImportKind, Wording>> = {
  shipments: SHIPMENT_WORDING,
  orders: ORDER_WORDING,
  fleets: FLEET_WORDING,
};

export function columnsOf(kind: ImportKind, scope: CarrierScope & TourScope = {}): Columns<string> {
  return COLUMNS[kind](scope);
}

/** With `scope.ownCarrier`, the carrier is not required. */
export function fieldsOf(kind: ImportKind, scope: CarrierScope & TourScope = {}): Field[] {
  const wording = WORDINGS[kind] ?? WORDING;
  return Object.entries(columnsOf(kind, scope)).map(([name, { required = false, unless }]) => {
    const [label, hint] = wording[name];
    return { name, label, required: required && unless === undefined, hint };
  });
}
