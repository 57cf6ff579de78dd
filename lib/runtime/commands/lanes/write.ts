import { existsSync } from "node:fs";
import { mkdir, writeFile } from "node:fs/promises";
import path from "node:path";
import { isWholeMonth } from "@/lib/base/dates";
import { toDecimal } from "@/lib/base/money";
import { type CsvCell, type CsvSheet, toCsv } from "@/lib/files/export/csv";
import { rejectedRowsSheet } from "@/lib/files/import/rejected-rows";
import type { RollUp, ShipmentPeriod } from "@/lib/files/import/shipments/types";
import { placesSheet } from "@/lib/files/places/places-file";
import { refuse } from "../../allocate/reading";
import type { LanesCommand } from "./options";

const figure = (value: number | null): CsvCell => (value === null ? null : { figure: String(value) });

function periodName(period: ShipmentPeriod): string {
  return isWholeMonth(period) ? period.startsOn.slice(0, 7) : `${period.startsOn}-to-${period.endsOn}`;
}

function lanesSheet({ lanes }: ShipmentPeriod, { byDay, options }: LanesCommand): CsvSheet {
  const rows = byDay
    ? lanes.flatMap((lane) => (lane.byDay ?? []).map((day) => ({ ...lane, ...day, trips: 1 })))
    : lanes.map((lane) => ({ ...lane, date: null }));
  return {
    columns: ["carrier", "origin", "destination", ...(byDay ? ["date"] : []), "trips", "pallets", "revenue"],
    rows: rows.map(({ carrier, origin, destination, date, trips, pallets, revenue }) => ({
      carrier,
      origin,
      destination,
      date,
      trips: figure(trips),
      pallets: figure(pallets),
      revenue: revenue === null ? null : { figure: toDecimal(BigInt(revenue), options.currencyDigits) },
    })),
  };
}

function terminalsSheet({ newTerminals }: RollUp, { terminals }: LanesCommand): CsvSheet {
  const all = [...terminals, ...newTerminals.map((terminal) => ({ ...terminal, kind: "terminal", owners: [] }))];
  return {
    columns: ["code", "name", "latitude", "longitude", "kind", "owners"],
    rows: all.map(({ code, name, latitude, longitude, kind, owners }) => ({
      code,
      name,
      kind,
      latitude: figure(latitude),
      longitude: figure(longitude),
      owners: owners.join("+"),
    })),
  };
}

/** Returns the paths written. */
export async function writeLaneFiles(result: RollUp, command: LanesCommand): Promise<string[]> {
  const lanes = result.periods.map((period) => [
    `lanes-${periodName(period)}.csv`,
    toCsv(lanesSheet(period, command), "comma"),
  ]);
  const files = [
    ...lanes,
    ["terminals.csv", toCsv(terminalsSheet(result, command), "comma")],
    ["places.csv", toCsv(placesSheet(result.places, command.options.placeChoices), "comma")],
    ["rejected.csv", toCsv(rejectedRowsSheet(result), result.separator)],
  ].map(([name, text]) => ({ target: path.join(command.out, name), text }));

  const taken = files.find(({ target }) => existsSync(target));
  if (taken && !command.overwrite) refuse(`${taken.target} already exists. Choose another folder, or add --overwrite.`);
  try {
    await mkdir(command.out, { recursive: true });
    for (const { target, text } of files) await writeFile(target, text);
  } catch (error) {
    refuse(`The folder ${command.out} cannot be written to: ${(error as Error).message}`);
  }
  return files.map(({ target }) => target);
}
