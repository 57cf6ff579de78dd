import { ACTIVITY_NAMES, byCategory, CATEGORY_NAMES } from "@/lib/settlement/cost-report";
import { CARRIER_COLUMNS } from "../read/carriers";
import { costsBorneColumns } from "../read/costs-borne";
import { DISTANCE_COLUMNS } from "../read/distances";
import type { Columns } from "../read/headings";
import { contractColumns, laneColumns } from "../read/lanes";
import type { CarrierScope } from "../read/references";
import { TERMINAL_COLUMNS } from "../read/terminals";
import { shipmentColumns } from "./shipments/columns";

export const IMPORT_KINDS = ["carriers", "terminals", "distances", "contracts", "lanes", "costs", "shipments"] as const;

export type ImportKind = (typeof IMPORT_KINDS)[number];

export interface Field {
  /** Its key in `ReadOptions.mapping`. */
  name: string;
  label: string;
  required: boolean;
  hint: string;
}

const COLUMNS: Record<ImportKind, (scope: CarrierScope) => Columns<string>> = {
  carriers: () => CARRIER_COLUMNS,
  terminals: () => TERMINAL_COLUMNS,
  distances: () => DISTANCE_COLUMNS,
  contracts: contractColumns,
  lanes: laneColumns,
  costs: costsBorneColumns,
  shipments: shipmentColumns,
};

type Wording = Record<string, [label: string, hint: string]>;

const WORDING: Wording = {
  code: ["Code", "Up to 40 characters, once in the file"],
  name: ["Name", "As it should be shown"],
  joined_on: ["Joined on", "A date"],
  left_on: ["Left on", "A date. Blank for a current member"],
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

export function columnsOf(kind: ImportKind, scope: CarrierScope = {}): Columns<string> {
  return COLUMNS[kind](scope);
}

/** With `scope.ownCarrier`, the carrier is not required. */
export function fieldsOf(kind: ImportKind, scope: CarrierScope = {}): Field[] {
  const wording = kind === "shipments" ? SHIPMENT_WORDING : WORDING;
  return Object.entries(columnsOf(kind, scope)).map(([name, { required = false, unless }]) => {
    const [label, hint] = wording[name];
    return { name, label, required: required && unless === undefined, hint };
  });
}
