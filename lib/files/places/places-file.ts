import type { CsvSheet } from "../export/csv";
import type { Columns } from "../read/headings";
import { type InputFile, openTable, type ReadOptions } from "../read/table";
import type { PlaceChoice, PlaceMatch } from "./types";

const COLUMNS: Columns<"key" | "choice"> = {
  key: { type: "text", required: true },
  choice: { type: "text", required: true },
};

function choiceText(choice: PlaceChoice | undefined): string | null {
  return choice ? (choice.action === "terminal" ? choice.code : choice.action) : null;
}

/** What became of each place, with a column `choice` in which the user can ask for something else. */
export function placesSheet(
  places: readonly (PlaceMatch & { rows: number })[],
  choices: Record<string, PlaceChoice> = {},
): CsvSheet {
  return {
    columns: ["place", "rows", "terminal", "how", "choice", "nearest", "nearest_km", "note", "key"],
    rows: places.map(({ label, rows, terminal, applied, match, nearest, note, key }) => ({
      place: label,
      rows: { figure: String(rows) },
      terminal,
      how: applied === "match" && match ? match.by : applied,
      choice: choiceText(choices[key]),
      nearest: nearest?.code ?? null,
      nearest_km: nearest && { figure: String(nearest.km) },
      note,
      key,
    })),
  };
}

/** The choices in such a sheet: a terminal's code, `new` or `reject`. */
export function readPlaceChoices(file: InputFile, options: ReadOptions): Record<string, PlaceChoice> {
  const entries = openTable(file, COLUMNS, options).map(
    (row): [string, PlaceChoice] | null => {
      const text = row.text("choice");
      if (text === "") return null;
      return [
        row.text("key"),
        text === "new" || text === "reject" ? { action: text } : { action: "terminal", code: text },
      ];
    },
    { mayBeEmpty: true },
  );
  return Object.fromEntries(entries);
}
