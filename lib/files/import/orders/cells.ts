import type { Spot } from "@/lib/settlement/orders/spots";
import { addressLabel, addressKey } from "../../places/address";
import { SpotIndex } from "../../places/known-spots";
import { type LocatedSpot, locateSpot } from "../../places/locate-spot";
import { COUNTRIES } from "../../places/regions";
import type { Address } from "../../places/types";
import { quote } from "../../read/faults";
import { ask, type ReadOptions } from "../../read/input";
import type { Row } from "../../read/row";
import type { Table } from "../../read/table";
import { weightUnitOf } from "../../read/units";
import type { FleetListOptions } from "./types";

/** Returns what finds the place in a row's column, or records why it cannot. */
export function spotReader<Name extends string>(
  options: FleetListOptions,
): (row: Row<Name>, column: Name, carrier: string, address: Address) => Spot | null {
  const index = new SpotIndex(options.spots);
  const located = new Map<string, LocatedSpot>();
  let hasAsked = false;

  return (row, column, carrier, address) => {
    const label = addressLabel(address);
    const known = index.find(carrier, label, address);
    if (known) return known;

    const key = addressKey(address);
    const found = located.get(key) ?? locateSpot(address, options);
    located.set(key, found);
    if ("spot" in found) {
      row.note(
        found.note ? `check ${quote(label)}: ${found.note}` : "put an address at the centre of its postcode or town",
      );
      return found.spot;
    }
    if (found.needsCountry && !hasAsked) {
      hasAsked = true;
      const names = new Intl.DisplayNames("en", { type: "region" });
      const choices = COUNTRIES.map((value) => ({ value, label: names.of(value) ?? value }));
      ask({ setting: "country", question: `In which country is ${quote(label)}?`, choices }, options);
    }
    return row.fault(column, found.cause);
  };
}

/** The options with the unit of a weight whose heading names none: kg, unless the alliance counts in pounds. */
export function withWeightUnit<Name extends string>(
  table: Table<Name>,
  column: Name,
  options: FleetListOptions,
): ReadOptions {
  const isInDoubt = options.units === "imperial" && table.layout.positions.has(column);
  return { ...options, weightUnit: isInDoubt ? weightUnitOf(table, column, options) : (options.weightUnit ?? "kg") };
}
