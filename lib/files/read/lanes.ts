import type { Day } from "@/lib/dates";
import type { Lane } from "@/lib/network/types";
import type { Money } from "@/lib/settlement/money";
import type { Columns } from "./header";
import { carrierColumn, type CarrierScope, isTotalRow, LINK_COLUMNS, readCarrier, readLink } from "./references";
import type { Quantity, Row } from "./row";
import { type InputFile, openTable, type ReadOptions } from "./table";

export type LaneRow = Lane & { row: number; revenue: Money | null };

export type ContractLaneRow = LaneRow & { reference: string; validFrom: Day | null; validTo: Day | null };

export type LaneOptions = ReadOptions & CarrierScope & { currencyDigits: number; terminals: ReadonlySet<string> };

export const MAX_TRIPS = 100_000;
export const MAX_PALLETS = 10_000_000;

const TRIPS: Quantity = { kind: "count", digits: 0, max: MAX_TRIPS, positive: true, required: true };
const PALLETS: Quantity = { kind: "measure", digits: 2, max: MAX_PALLETS };

type LaneColumn = "carrier" | "origin" | "destination" | "trips" | "pallets" | "revenue";

function laneColumns(scope: CarrierScope): Columns<LaneColumn> {
  return {
    carrier: carrierColumn(scope),
    ...LINK_COLUMNS,
    trips: { type: "number", required: true, aliases: ["departures"] },
    pallets: { type: "number", aliases: ["pallet", "total pallets"] },
    revenue: { type: "number", aliases: ["revenues", "total revenue"] },
  };
}

function readLane<Name extends string>(row: Row<Name | LaneColumn>, options: LaneOptions): LaneRow | null {
  if (isTotalRow(row)) return null;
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

export function readContractLanes(file: InputFile, options: LaneOptions): ContractLaneRow[] {
  const columns: Columns<LaneColumn | "reference" | "valid_from" | "valid_to"> = {
    ...laneColumns(options),
    reference: { type: "text", aliases: ["ref", "contract"] },
    valid_from: { type: "date", aliases: ["start date"] },
    valid_to: { type: "date", aliases: ["valid until", "end date"] },
  };
  return openTable(file, columns, options).map((row) => {
    const lane = readLane(row, options);
    const [validFrom, validTo] = row.dateRange("valid_from", "valid_to");
    return lane && { ...lane, reference: row.text("reference"), validFrom, validTo };
  });
}
