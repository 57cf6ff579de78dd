import { type CarrierRow, readCarriers } from "../read/carriers";
import { type CostsBorneRow, readCostsBorne } from "../read/costs-borne";
import { type DistanceRow, readDistances, readLegs, type DistanceOptions } from "../read/distances";
import type { InputFile, ReadOptions } from "../read/input";
import { type ContractLaneRow, type LaneOptions, type LaneRow, readContractLanes, readLanes } from "../read/lanes";
import type { CarrierScope, TourScope } from "../read/references";
import { readTerminals, type TerminalRow } from "../read/terminals";
import { readFleetList } from "./orders/read-fleet-list";
import { readOrderList } from "./orders/read-order-list";
import type { OrderListOptions, ListedOrder, FleetListOptions, ListedFleet } from "./orders/types";
import { gather, type Listeners, type Reading } from "./reading";

interface Kinds {
  carriers: [ReadOptions, CarrierRow];
  terminals: [ReadOptions, TerminalRow];
  distances: [DistanceOptions & TourScope, DistanceRow & { minutes?: number | null }];
  contracts: [LaneOptions, ContractLaneRow];
  lanes: [LaneOptions, LaneRow];
  /** Costs borne. Coalition costs are of no use with a row missing, so they have only their strict reader. */
  costs: [ReadOptions & CarrierScope & TourScope & { currencyDigits: number }, CostsBorneRow];
  orders: [OrderListOptions, ListedOrder];
  fleets: [FleetListOptions, ListedFleet];
}

export type RowKind = keyof Kinds;

/** Money becomes its minor units as text, such as "204138", which `BigInt` turns back. */
export type Plain<Value> = Value extends bigint
  ? string
  : Value extends object
    ? { [Key in keyof Value]: Plain<Value[Key]> }
    : Value;

export type RowOptions<Kind extends RowKind> = Omit<Kinds[Kind][0], Listeners>;

export type AcceptedRow<Kind extends RowKind> = Plain<Kinds[Kind][1]>;

const READERS: { [Kind in RowKind]: (file: InputFile, options: Kinds[Kind][0]) => Kinds[Kind][1][] } = {
  carriers: readCarriers,
  terminals: readTerminals,
  distances: (file, options) => (options.forTours ? readLegs : readDistances)(file, options),
  contracts: readContractLanes,
  lanes: readLanes,
  costs: readCostsBorne,
  orders: readOrderList,
  fleets: readFleetList,
};

function plain(value: unknown): unknown {
  if (typeof value === "bigint") return String(value);
  if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, plain(part)]));
}

/** Reads a file with the strict reader of its kind, but keeps the sound rows and lists the others. Bad input never throws. */
export function readRows<Kind extends RowKind>(
  file: InputFile,
  kind: Kind,
  options: RowOptions<Kind>,
): Reading & { accepted: AcceptedRow<Kind>[] } {
  const { result, ...reading } = gather((listeners) =>
    READERS[kind](file, { ...options, ...listeners } as Kinds[Kind][0]),
  );
  return { ...reading, accepted: (result ?? []).map(plain) as AcceptedRow<Kind>[] };
}
