import type { Day, DayRange } from "@/lib/base/dates";
import type { Money } from "@/lib/base/money";
import { readWeekdays } from "@/lib/base/weekdays";
import type { Lane } from "@/lib/network/types";
import { type Faults, quote } from "./faults";
import type { Columns } from "./headings";
import { PALLET_GUESSES } from "./load-headings";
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

export type ContractLaneRow = Omit<LaneRow, "date"> & {
  reference: string;
  validFrom: Day | null;
  validTo: Day | null;
  /** Monday is 1. Absent where the file has no such column. */
  weekdays?: number[];
};

export interface LaneDateOptions {
  /** The days on which a row may be dated. */
  days?: DayRange;
  /**
   * What becomes of a date that is unreadable or outside `days`: a fault, or an undated row and a notice. The default is
   * to refuse it with `days`, and otherwise to ignore it, since terms that pool the whole period do not need it.
   */
  badDates?: "refuse" | "ignore";
  /** Takes a row with pallets and several trips for a total of the period, and so for undated. */
  totalsAreUndated?: boolean;
}

export type LaneOptions = ReadOptions &
  CarrierScope &
  LaneDateOptions & { currencyDigits: number; terminals: ReadonlySet<string> };

const MAX_TRIPS = 100_000;
export const MAX_PALLETS = 10_000_000;

const TRIPS: Quantity = { kind: "count", digits: 0, max: MAX_TRIPS, positive: true, required: true };
const PALLETS: Quantity = { kind: "measure", digits: 2, max: MAX_PALLETS, computed: true };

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

function undatedColumns(scope: CarrierScope): Columns<LaneColumn> {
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
    // A blank means full trucks, which a dash hardly does.
    pallets: {
      type: "number",
      aliases: ["pallet", "total pallets"],
      lastResorts: PALLET_HEADINGS,
      ...PALLET_GUESSES,
      literal: true,
    },
    revenue: { type: "number", aliases: ["revenues", "total revenue"], lastResorts: REVENUE_HEADINGS },
  };
}

function ignoresBadDates({ days, badDates }: LaneDateOptions): boolean {
  return badDates === undefined ? days === undefined : badDates === "ignore";
}

export function laneColumns(scope: CarrierScope & LaneDateOptions): Columns<LaneColumn | "date"> {
  const columns = undatedColumns(scope);
  return {
    ...columns,
    trips: { ...columns.trips, unless: "date" },
    date: {
      type: "date",
      dispensable: ignoresBadDates(scope),
      aliases: ["ready date", "ready on"],
      lastResorts: ["ship date", "departure date", "pickup date", "datum", "fecha"],
    },
  };
}

/** `usualTrips` stands in for a blank cell, which is otherwise a fault. */
function readLane<Name extends string>(
  row: Row<Name | LaneColumn>,
  options: LaneOptions,
  usualTrips?: number,
): LaneRow | null {
  if (isTotalRow(row)) return row.note(TOTAL_SKIPPED);
  const carrier = readCarrier(row, options);
  const link = readLink(row, options.terminals);
  const trips = usualTrips !== undefined && row.text("trips") === "" ? usualTrips : row.quantity("trips", TRIPS);
  const pallets = row.quantity("pallets", PALLETS);
  const revenue = row.money("revenue", options.currencyDigits);
  if (carrier === null || link === null || trips === null) return null;
  return { row: row.number, carrier, ...link, trips, pallets, revenue };
}

function readLaneDate(row: Row<LaneColumn | "date">, options: LaneDateOptions, faults: Faults): Day | null {
  const { days } = options;
  const read = (): Day | null => {
    const date = row.realDate("date");
    if (date === null || !days || (days.startsOn <= date && date <= days.endsOn)) return date;
    return row.fault("date", `${date} lies outside the period, which runs from ${days.startsOn} to ${days.endsOn}`);
  };
  // A row without trips has nothing but its date to go by.
  if (!ignoresBadDates(options) || row.text("trips") === "") return read();
  let date: Day | null = null;
  const unusable = faults.capture(() => (date = read())).length > 0;
  return unusable ? row.note("a date cannot be used, so its row counts as undated") : date;
}

export function readLanes(file: InputFile, options: LaneOptions): LaneRow[] {
  const table = openTable(file, laneColumns(options), options);
  const hasTrips = table.layout.positions.has("trips");
  return table.map((row) => {
    if (isTotalRow(row)) return row.note(TOTAL_SKIPPED);
    const dated = row.text("date") !== "";
    const lane = readLane(row, options, dated || !hasTrips ? 1 : undefined);
    if (!dated) return hasTrips ? lane : row.fault("date", "the date is missing, and the file has no trips to go by");
    if (options.totalsAreUndated && lane && lane.pallets !== null && lane.trips > 1)
      return row.note("a row with several trips is a total for the period, so its date is not used") ?? lane;
    const date = readLaneDate(row, options, table.faults);
    return lane && date !== null ? { ...lane, date } : lane;
  });
}

export function contractColumns(
  scope: CarrierScope,
): Columns<LaneColumn | "reference" | "valid_from" | "valid_to" | "weekdays"> {
  return {
    ...undatedColumns(scope),
    reference: { type: "text", aliases: ["ref", "contract"], literal: true },
    valid_from: { type: "date", aliases: ["start date"], lastResorts: ["effective date", "gültig ab"] },
    valid_to: {
      type: "date",
      aliases: ["valid until", "end date"],
      lastResorts: ["expiry date", "expires", "gültig bis"],
    },
    weekdays: { type: "text", aliases: ["weekday", "days of the week", "days of week"], lastResorts: ["wochentage"] },
  };
}

export function readContractLanes(file: InputFile, options: LaneOptions): ContractLaneRow[] {
  const table = openTable(file, contractColumns(options), options);
  return table.map((row) => {
    const lane = readLane(row, options);
    const [validFrom, validTo] = row.dateRange("valid_from", "valid_to");
    const text = row.text("weekdays");
    const weekdays =
      readWeekdays(text) ??
      row.fault("weekdays", `${quote(text)} are not weekdays. Write them like Mon Wed Fri, or Mon-Fri`);
    const named = weekdays && table.layout.positions.has("weekdays") && { weekdays };
    return lane && { ...lane, reference: row.text("reference"), validFrom, validTo, ...named };
  });
}
