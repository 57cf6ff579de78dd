import { type Day, type DayRange, monthOf } from "@/lib/base/dates";
import { count } from "@/lib/text/format";
import { REASON_HEADING, headingMatcher } from "../../read/headings";
import type { InputFile, ReadOptions } from "../../read/input";
import { hasTotalLabel } from "../../read/references";
import { moneyQuantity, type Row } from "../../read/row";
import { cleanCell, originalCell } from "../../read/sheet";
import { openTable, type Table } from "../../read/table";
import { distanceUnitOf, KM_PER } from "../../read/units";
import { AddressBook, checkEnds, lacksEnd, readAddress } from "./addresses";
import { carrierReader } from "./carriers";
import { type ShipmentColumn, shipmentColumns } from "./columns";
import { loadReader, measure } from "./loads";
import type { LoadFactors, RejectedShipment, RejectionKind, Shipment, ShipmentOptions } from "./types";

type ShipmentRow = Row<ShipmentColumn>;

function kindOf(field: string | null): RejectionKind {
  if (field === null) return "cells";
  if (field === "carrier" || field === "date" || field === "revenue") return field;
  return /^(?:origin|destination)/.test(field) ? "place" : "load";
}

function periodFinder(periods: ShipmentOptions["periods"]): (day: Day) => DayRange | undefined {
  if (periods !== "months") return (day) => periods.find(({ startsOn, endsOn }) => startsOn <= day && day <= endsOn);
  const months = new Map<string, DayRange>();
  return (day) => {
    const month = months.get(day.slice(0, 7)) ?? monthOf(day);
    months.set(day.slice(0, 7), month);
    return month;
  };
}

function membershipFault(carrier: string, day: Day, { startsOn, endsOn }: Partial<DayRange> = {}): string | null {
  if (startsOn && day < startsOn) return `${day} is before ${carrier} joined the alliance, on ${startsOn}`;
  return endsOn && day > endsOn ? `${day} is after ${carrier}'s last day in the alliance, ${endsOn}` : null;
}

/** A distance serves only for warnings, so one that cannot be read costs no row. */
function distanceReader(table: Table<ShipmentColumn>, options: ReadOptions): (row: ShipmentRow) => number | null {
  if (!table.layout.positions.has("distance")) return () => null;
  const unit = distanceUnitOf(table, "distance", options);
  const quantity = measure(unit);
  return (row) => {
    let distance: number | null = null;
    const faults = table.faults.capture(() => (distance = row.quantity("distance", quantity)));
    if (faults.length > 0) return row.note("a distance cannot be read, and was not checked");
    return distance ? distance * KM_PER[unit] : null;
  };
}

/** A column whose heading only resembles one of revenue may hold anything, so a cell that is no amount costs no row. */
function revenueReader(table: Table<ShipmentColumn>, options: ShipmentOptions): (row: ShipmentRow) => number | null {
  const rounded = `a revenue was rounded to ${count(options.currencyDigits, "decimal")}`;
  const money = moneyQuantity(options.currencyDigits);
  const read = (row: ShipmentRow): number | null =>
    row.units("revenue", { ...money, onRounded: () => row.note(rounded) });
  const plain = { revenue: { ...shipmentColumns({}).revenue, guesses: [] } };
  const isNamed = options.mapping?.revenue || headingMatcher(plain, {})(table.layout.headings).has("revenue");
  if (isNamed || !table.layout.positions.has("revenue")) return read;
  return (row) => {
    let revenue: number | null = null;
    const faults = table.faults.capture(() => (revenue = read(row)));
    return faults.length > 0 ? row.note("a revenue cannot be read, and was left blank") : revenue;
  };
}

/** Reads every row, and rejects those with a fault that needs no map to be seen. */
export function readShipments(
  file: InputFile,
  options: ShipmentOptions & ReadOptions,
  factors: LoadFactors,
  reject: (row: RejectedShipment) => void,
): { shipments: Shipment[]; addresses: AddressBook["entries"] } {
  const table = openTable(
    file,
    shipmentColumns({ ownCarrier: options.ownCarrier }),
    { ...options, onRejected: (row) => reject({ ...row, kind: kindOf(row.field) }) },
    { check: (layout, faults) => checkEnds(layout, options, faults) },
  );
  const { layout, faults } = table;
  const carrierOf = carrierReader(options, faults);
  const loadOf = loadReader(table, factors, options);
  const revenueOf = revenueReader(table, options);
  const distanceOf = distanceReader(table, options);
  faults.throwIfAny();

  const periodOf = periodFinder(options.periods);
  const memberDays = new Map(Object.entries(options.memberDays ?? {}));
  const book = new AddressBook(faults);
  const firstRows = new Map<string, number>();
  const shipments: Shipment[] = [];
  const cellsOf = (row: ShipmentRow): string[] =>
    layout.headings.map((heading, at) =>
      heading === REASON_HEADING ? "" : cleanCell(originalCell(row.cells[at] ?? "")),
    );
  const leaveOut = (row: ShipmentRow, kind: RejectionKind, reason: string): void =>
    reject({ row: row.number, field: null, kind, reason, cells: cellsOf(row) });

  const rows = table.forEach((row) => {
    if (hasTotalLabel(row) && (lacksEnd(row, "origin") || lacksEnd(row, "destination")))
      return leaveOut(row, "total", "this is a line of totals");
    const carrier = carrierOf(row);
    if (carrier === null) return;
    const day = row.text("date") === "" ? row.fault("date", "the date is missing") : row.realDate("date");
    const period = day === null ? undefined : periodOf(day);
    if (day !== null && !period) return leaveOut(row, "period", `${day} lies in none of the periods`);
    const absent = day && membershipFault(carrier, day, memberDays.get(carrier));
    if (absent) return leaveOut(row, "membership", absent);

    const [from, to] = [readAddress(row, "origin", options), readAddress(row, "destination", options)];
    const microPallets = loadOf(row);
    const revenue = revenueOf(row);
    if (row.faulty || !day || !period || !from || !to || microPallets === null) return;

    const cells = JSON.stringify(cellsOf(row));
    const first = firstRows.get(cells);
    if (first === undefined) firstRows.set(cells, row.number);
    else if (options.keepRepeats) row.note("a row repeats an earlier one, and was kept");
    else return leaveOut(row, "repeat", `it repeats row ${first} in every cell`);

    const [origin, destination] = book.enter(from, to);
    shipments.push({
      row: row.number,
      cells,
      carrier,
      day,
      period,
      origin,
      destination,
      microPallets,
      revenue,
      km: distanceOf(row),
    });
  });
  if (rows === 0) table.refuseEmpty();
  return { shipments, addresses: book.entries };
}
