import { readWeekdays } from "@/lib/base/weekdays";
import { MAX_DAYS_AWAY, MAX_FLEETS } from "@/lib/routing/limits";
import { readClock, type FleetHours, USUAL_HOURS, ANY_TIME, describeHours } from "@/lib/settlement/orders/kept-fleets";
import { MAX_ADDRESS_LENGTH, spotFields } from "@/lib/settlement/orders/spots";
import type { Position } from "../../places/types";
import { quote } from "../../read/faults";
import { FLEET_TRUCKS, FLEET_CAPACITY } from "../../read/fleets";
import type { InputFile } from "../../read/input";
import { FILE_LIMITS } from "../../read/limits";
import { uniqueRows, hasTotalLabel, TOTAL_SKIPPED, readCarrier } from "../../read/references";
import type { Row } from "../../read/row";
import { openTable } from "../../read/table";
import { readWindow } from "../../read/times";
import { kgReader } from "../../read/weights";
import { withWeightUnit, spotReader } from "./cells";
import { type FleetListColumn, fleetListColumns } from "./columns";
import type { FleetListOptions, ListedFleet } from "./types";

type ListRow = Row<FleetListColumn>;

/** A workbook keeps a time of day as a fraction of the day. */
function clockIn(row: ListRow, column: "opens" | "closes"): string | null {
  const text = row.text(column);
  if (text === "") return null;
  const minutes = /^0[.,]\d+$/.test(text) ? Math.round(Number(text.replace(",", ".")) * 1440) : null;
  const written =
    minutes === null
      ? text.replace(/^1899-12-3[01][T ]/, "")
      : `${Math.floor(minutes / 60)}:${String(minutes % 60).padStart(2, "0")}`;
  return readClock(written) ?? row.fault(column, `${quote(text)} is no time of day. Write it as 06:00 or 18:30`);
}

/** A row that says nothing of them works the usual week, unless its first and last time already bound it. */
function hoursIn(row: ListRow, isBounded: boolean): FleetHours {
  const days = row.text("working_days");
  const [opens, closes] = [clockIn(row, "opens"), clockIn(row, "closes")];
  const mostDaysAway = row.quantity("most_days_away", { kind: "count", digits: 0, max: MAX_DAYS_AWAY, positive: true });
  const hours = {
    opens: opens ?? USUAL_HOURS.opens,
    closes: closes ?? USUAL_HOURS.closes,
    mostDaysAway: mostDaysAway ?? USUAL_HOURS.mostDaysAway,
  };
  const isSilent = days === "" && !opens && !closes && !mostDaysAway;
  if (days.toLowerCase() === ANY_TIME || (isSilent && isBounded)) return { ...hours, workingDays: [] };

  const workingDays = days === "" ? USUAL_HOURS.workingDays : readWeekdays(days);
  if (!workingDays?.length)
    row.fault("working_days", `${quote(days)} is not written like Mon-Fri, Mon Wed Fri or ${ANY_TIME}`);
  else if (!days || !opens || !closes)
    row.note(`filled in a fleet's hours: ${describeHours({ ...hours, workingDays })}`);
  return { ...hours, workingDays: workingDays ?? [] };
}

function depotIn(row: ListRow): { text: string; position: Position | null } {
  const [latitude, longitude] = [row.degrees("depot_latitude", 90), row.degrees("depot_longitude", 180)];
  if ((latitude === null) !== (longitude === null) && !row.faulty)
    row.fault(latitude === null ? "depot_latitude" : "depot_longitude", "give both coordinates, or neither");
  const position =
    latitude === null || longitude === null || (latitude === 0 && longitude === 0) ? null : { latitude, longitude };
  return { text: row.text("depot").slice(0, MAX_ADDRESS_LENGTH), position };
}

/** Reads fleets with their working weeks, at terminals or addresses. */
export function readFleetList(file: InputFile, options: FleetListOptions): ListedFleet[] {
  const table = openTable(file, fleetListColumns(options), options, { limits: { ...FILE_LIMITS, rows: MAX_FLEETS } });
  const weightOf = kgReader(table, "max_weight", withWeightUnit(table, "max_weight", options), true);
  table.faults.throwIfAny();
  const [spotIn, checkUnique] = [spotReader<FleetListColumn>(options), uniqueRows<FleetListColumn>("depot")];

  return table.map((row) => {
    if (row.text("depot") === "" && hasTotalLabel(row)) return row.note(TOTAL_SKIPPED);
    const carrier = readCarrier(row, options);
    if (carrier === null) return null;
    const address = { ...depotIn(row), city: "", state: "", postcode: "", country: "" };
    const depot =
      address.text === "" ? row.fault("depot", "the depot is missing") : spotIn(row, "depot", carrier, address);
    const [trucks, capacity] = [row.quantity("trucks", FLEET_TRUCKS), row.quantity("capacity", FLEET_CAPACITY)];
    const [availableFrom, availableUntil] = readWindow(row, "available_from", "available_until", options.timeZone);
    const hours = hoursIn(row, availableFrom !== null && availableUntil !== null);
    const maxWeight = weightOf(row);
    if (!depot || trucks === null || capacity === null || row.faulty) return null;

    const kind = {
      carrier,
      ...spotFields("depot", depot),
      capacity,
      maxWeight,
      availableFrom,
      availableUntil,
      ...hours,
    };
    checkUnique(row, JSON.stringify([kind, trucks]), `a fleet of such trucks at ${quote(depot.name)}`);
    return { row: row.number, ...kind, trucks };
  });
}
