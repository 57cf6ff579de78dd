import { MAX_FLEET_TRUCKS, MAX_FLEETS, MAX_LOAD_PALLETS } from "@/lib/routing/limits";
import type { Fleet } from "@/lib/routing/types";
import { quote } from "./faults";
import type { Columns } from "./headings";
import { PALLET_HEADINGS } from "./lanes";
import { FILE_LIMITS } from "./limits";
import {
  carrierColumn,
  type CarrierScope,
  hasTotalLabel,
  readCarrier,
  readTerminal,
  TOTAL_SKIPPED,
  uniqueRows,
} from "./references";
import type { Quantity } from "./row";
import { type InputFile, openTable, type ReadOptions } from "./table";
import { readWindow } from "./times";
import { kgReader, weightHeadings } from "./weights";

/** Its weight is in kg. */
export type FleetRow = Fleet & { row: number };

type Name = "carrier" | "depot" | "trucks" | "capacity" | "max_weight" | "available_from" | "available_until";

export const FLEET_TRUCKS: Quantity = { kind: "count", digits: 0, max: MAX_FLEET_TRUCKS, required: true };
export const FLEET_CAPACITY: Quantity = {
  kind: "measure",
  digits: 2,
  max: MAX_LOAD_PALLETS,
  positive: true,
  required: true,
};

export function fleetColumns(scope: CarrierScope): Columns<Name> {
  return {
    carrier: carrierColumn(scope),
    depot: { type: "text", required: true, aliases: ["depot code"], lastResorts: ["terminal", "base", "standort"] },
    trucks: {
      type: "number",
      required: true,
      aliases: ["vehicles", "number of trucks", "number of vehicles"],
      lastResorts: ["lorries", "count", "fahrzeuge", "lkw", "camions"],
    },
    capacity: {
      type: "number",
      required: true,
      aliases: ["pallet capacity"],
      lastResorts: ["pallets", ...PALLET_HEADINGS],
    },
    max_weight: {
      type: "number",
      aliases: weightHeadings(["max weight", "maximum weight", "payload", "nutzlast"]),
      lastResorts: weightHeadings(["weight"]),
    },
    available_from: { type: "date", lastResorts: ["from", "start"] },
    available_until: { type: "date", aliases: ["available to"], lastResorts: ["until", "to", "end"] },
  };
}

/** A depot may have a row for each size of truck and each span of time. The same row twice is taken for a slip. */
export function readFleets(
  file: InputFile,
  options: ReadOptions & CarrierScope & { terminals: ReadonlySet<string> },
): FleetRow[] {
  const table = openTable(file, fleetColumns(options), options, { limits: { ...FILE_LIMITS, rows: MAX_FLEETS } });
  const readWeight = kgReader(table, "max_weight", options, true);
  const checkUnique = uniqueRows<Name>("depot");
  return table.map((row) => {
    if (row.text("depot") === "" && hasTotalLabel(row)) return row.note(TOTAL_SKIPPED);
    const carrier = readCarrier(row, options);
    const depot = readTerminal(row, "depot", options.terminals);
    const [trucks, capacity] = [row.quantity("trucks", FLEET_TRUCKS), row.quantity("capacity", FLEET_CAPACITY)];
    const maxWeight = readWeight(row);
    const [availableFrom, availableUntil] = readWindow(row, "available_from", "available_until");
    if (carrier === null || depot === null || trucks === null || capacity === null || row.faulty) return null;
    const kind = { carrier, depot, capacity, maxWeight, availableFrom, availableUntil };
    checkUnique(row, JSON.stringify(kind), `a fleet of such trucks at ${quote(depot)}`);
    return { row: row.number, ...kind, trucks };
  });
}
