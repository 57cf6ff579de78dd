import type { RollUp } from "@/lib/files/import/shipments/types";
import { count } from "@/lib/text/format";

const WARNINGS_SHOWN = 10;

export function summarise(result: RollUp, files: string[], json: boolean): string {
  const { rows, used, rejectedCounts, newTerminals, newCarriers, warnings, factors } = result;
  const periods = result.periods.map((period) => ({ ...period, lanes: period.lanes.length }));
  if (json) {
    const summary = {
      rows,
      used,
      rejected: rejectedCounts,
      periods,
      newTerminals,
      newCarriers,
      warnings,
      factors,
      files,
    };
    return JSON.stringify(summary, null, 2);
  }

  const section = (title: string, lines: string[]): string[] => [title, ...lines.map((line) => `  ${line}`)];
  const doubts = warnings
    .slice(0, WARNINGS_SHOWN)
    .map(({ message, firstRow, rows }) => `${message} ${count(rows, "row")}, from row ${firstRow}.`);
  if (warnings.length > WARNINGS_SHOWN) doubts.push("Add --json to see them all.");
  return [
    ...section(
      `Used ${used.toLocaleString("en")} of ${count(rows, "row")}`,
      periods.map(
        ({ startsOn, endsOn, shipments, lanes }) =>
          `${startsOn} to ${endsOn}: ${count(shipments, "shipment")} on ${count(lanes, "lane")}`,
      ),
    ),
    ...section(
      `Rejected ${count(rows - used, "row")}`,
      rejectedCounts.map(({ label, rows }) => `${label}: ${rows.toLocaleString("en")}`),
    ),
    `${count(result.places.length, "place")}, ${count(newTerminals.length, "new terminal")}`,
    `A pallet is ${Number(factors.kgPerPallet.toFixed(1))} kg or ${factors.metresPerPallet} loading metres`,
    ...(warnings.length > 0 ? section(count(warnings.length, "impossible distance"), doubts) : []),
    ...section("Wrote", files),
  ].join("\n");
}
