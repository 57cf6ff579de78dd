import { toDecimal } from "@/lib/base/money";
import { freightByDay, trucksByDay } from "@/lib/network/plan-days";
import type { PlanView } from "@/lib/network/plan-view";
import type { CsvCell, CsvSheet } from "./csv";

const figure = (value: number): CsvCell => ({ figure: String(value) });

/** A row for each leg, and one for each point's handling. A cost stands once, so that the column adds up. */
export function roundTripsSheet({ roundTrips, handling }: PlanView, currencyDigits: number, unit: string): CsvSheet {
  const money = (minor: number): CsvCell => ({ figure: toDecimal(BigInt(minor), currencyDigits) });
  const blank = { round_trip: null, runs: null, leg: null, [unit]: null };
  const legs = roundTrips.flatMap(({ carrier, count, legs, cost }, trip) =>
    legs.map(({ origin, destination, km, loaded, pallets }, leg) => ({
      ...{ carrier, round_trip: figure(trip + 1), runs: figure(count), leg: figure(leg + 1), origin, destination },
      ...{
        kind: loaded ? "loaded" : "empty",
        [unit]: figure(km),
        pallets: figure(pallets),
        cost: leg === 0 ? money(cost) : null,
      },
    })),
  );
  const points = handling.map(({ carrier, terminal, pallets, cost }) => {
    return {
      ...blank,
      carrier,
      origin: terminal,
      destination: terminal,
      kind: "cross-dock",
      pallets: figure(pallets),
      cost: money(cost),
    };
  });
  return {
    columns: ["carrier", "round_trip", "runs", "leg", "origin", "destination", "kind", unit, "pallets", "cost"],
    rows: [...legs, ...points],
  };
}

/** A row for each carrier that drives part of a leg of one member's freight. */
export function freightSheet({ freight }: PlanView): CsvSheet {
  const rows = (freight ?? []).flatMap(({ origin, destination, via, legs }) =>
    legs.flatMap((leg) =>
      leg.carriedBy.map(({ carrier, pallets }) => ({
        origin,
        destination,
        via,
        leg_origin: leg.origin,
        leg_destination: leg.destination,
        carried_by: carrier,
        pallets: figure(pallets),
      })),
    ),
  );
  return { columns: ["origin", "destination", "via", "leg_origin", "leg_destination", "carried_by", "pallets"], rows };
}

/** A row for each carrier's trucks on one link and day. The trucks of undated rows come last, without a date. */
export function trucksByDaySheet(view: PlanView): CsvSheet {
  return {
    columns: ["date", "carrier", "origin", "destination", "trucks", "pallets"],
    rows: trucksByDay(view).map(({ date, carrier, origin, destination, trucks, pallets }) => {
      return { date, carrier, origin, destination, trucks: figure(trucks), pallets: figure(pallets) };
    }),
  };
}

/** The rows of `freightSheet`, day by day. */
export function freightByDaySheet(view: PlanView): CsvSheet {
  return {
    columns: ["date", "origin", "destination", "via", "leg_origin", "leg_destination", "carried_by", "pallets"],
    rows: freightByDay(view).map(({ date, lane, origin, destination, carrier, pallets }) => {
      return {
        date,
        ...lane,
        leg_origin: origin,
        leg_destination: destination,
        carried_by: carrier,
        pallets: figure(pallets),
      };
    }),
  };
}
