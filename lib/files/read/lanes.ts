import type { Day } from "@/lib/base/dates";
import type { Money } from "@/lib/base/money";
import type { Lane } from "@/lib/network/types";
import type { Columns } from "./headings";
import {
  carrierColumn,
  type CarrierScope,
  isTotalRow,
  LINK_COLUMNS,
  readCarrier,
  readLink,
  TOTAL_SKIPPED,
} from "./references";
import type { Quantity, Row } from "./row";
import { type InputFile, openTable, type ReadOptions } from "./table";

export type LaneRow = Lane & { row: number; revenue: Money | null };

export type ContractLaneRow = LaneRow & { reference: string; validFrom: Day | null; validTo: Day | null };

export type LaneOptions = ReadOptions & CarrierScope & { currencyDigits: number; terminals: ReadonlySet<string> };

const MAX_TRIPS = 100_000;
export const MAX_PALLETS = 10_000_000;

const TRIPS: Quantity = { kind: "count", digits: 0, max: MAX_TRIPS, positive: true, required: true };
const PALLETS: Quantity = { kind: "measure", digits: 2, max: MAX_PALLETS };

export const PALLET_HEADINGS = [
  "pallet count",
  "number of pallets",
  "no of pallets",
  "pallet spaces",
  "plts",
  "skids",
  "paletten",
  "stellplätze",
  "palettes",
  "palés",
];
export const REVENUE_HEADINGS = [
  "turnover",
  "sales",
  "income",
  "umsatz",
  "erlös",
  "chiffre d'affaires",
  "ingresos",
  "omzet",
];

type LaneColumn = "carrier" | "origin" | "destination" | "trips" | "pallets" | "revenue";

export function laneColumns(scope: CarrierScope): Columns<LaneColumn> {
  return {
    carrier: carrierColumn(scope),
    ...LINK_COLUMNS,
    trips: {
      type: "number",
      required: true,
      aliases: ["departures"],
      lastResorts: [
        "trip count",
        "number of trips",
        "no of trips",
        "loads",
        "runs",
        "frequency",
        "fahrten",
        "touren",
        "voyages",
        "viajes",
        "ritten",
      ],
    },
    pallets: { type: "number", aliases: ["pallet", "total pallets"], lastResorts: PALLET_HEADINGS },
    revenue: { type: "number", aliases: ["revenues", "total revenue"], lastResorts: REVENUE_HEADINGS },
  };
}

function readLane<Name extends string>(row: Row<Name | LaneColumn>, options: LaneOptions): LaneRow | null {
  if (isTotalRow(row)) return row.note(TOTAL_SKIPPED);
  const carrier = readCarrier(row, options);
  const link = readLink(row, options.terminals);
  const trips = row.quantity("trips", TRIPS);
  const pallets = row.quantity("pallets", PALLETS);
  const revenue = row.money("revenue", options.currencyDigits);
  if (carrier === null || link === null || trips === null) return null;
  return { row: row.number, carrier, ...link, trips, pallets, revenue };
}

export function readLanes(file: InputFile, options: LaneOptions): LaneRow[] {
  return openTable(file, laneColumns(options), options).map((row) => readLane(row, options));
}

export function contractColumns(scope: CarrierScope): Columns<LaneColumn | "reference" | "valid_from" | "valid_to"> {
  return {
    ...laneColumns(scope),
    reference: { type: "text", aliases: ["ref", "contract"] },
    valid_from: { type: "date", aliases: ["start date"], lastResorts: ["effective date", "gültig ab"] },
    valid_to: {
      type: "date",
      aliases: ["valid until", "end date"],
      lastResorts: ["expiry date", "expires", "gültig bis"],
    },
  };
}

export function readContractLanes(file: InputFile, options: LaneOptions): ContractLaneRow[] {
  return openTable(file, contractColumns(options), options).map((row) => {
    const lane = readLane(row, options);
    const [validFrom, validTo] = row.dateRange("valid_from", "valid_to");
    return lane && { ...lane, reference: row.text("reference"), validFrom, validTo };
  });
}
