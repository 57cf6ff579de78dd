import { stringify } from "csv-stringify/sync";
import { sameButForCase, compareCodes } from "@/lib/base/codes";
import { gather } from "@/lib/files/import/reading";
import { shipmentColumns } from "@/lib/files/import/shipments/columns";
import { codeFrom } from "@/lib/files/places/locate";
import { fileUnder } from "@/lib/files/places/names";
import type { InputFile, ReadSettings } from "@/lib/files/read/input";
import { originalCell } from "@/lib/files/read/sheet";
import { spellingKey } from "@/lib/files/read/spellings";
import { openTable } from "@/lib/files/read/table";

/** Of a list that holds many carriers, so many are studied unless more are asked for. */
export const USUAL_BUSIEST = 8;

/** A firm is called after its file: "Alba Transport.xlsx". */
export function firmNameOf(fileName: string): string {
  return (
    fileName
      .replace(/^.*[/\\]/, "")
      .replace(/\.\w{1,4}$/, "")
      .replace(/[_\s]+/g, " ")
      .trim()
      .slice(0, 100) || "Firm"
  );
}

/** A code that is safe in a file's name, and that none of `taken` has. */
export function firmCodeOf(name: string, taken: readonly string[]): string {
  const wanted = /^\w[\w-]{0,33}$/.test(name) ? name : codeFrom(name) || "FIRM";
  for (let number = 1; ; number++) {
    const code = number === 1 ? wanted : `${wanted}-${number}`;
    // The group's PDF lies beside the firms'.
    if (!sameButForCase(code, [...taken, "study"])) return code;
  }
}

/** The lists of the busiest carriers in a list that has a carrier column, each named after its carrier. Null without one. */
export function splitByCarrier(file: InputFile, most: number, settings: ReadSettings): InputFile[] | null {
  const { result, separator, headings } = gather((listeners) => {
    const rows = new Map<string, string[][]>();
    const names = new Map<string, string>();
    const columns = { carrier: shipmentColumns({}).carrier };
    openTable(file, columns, { ...settings, ...listeners }).forEach((row) => {
      const name = row.text("carrier");
      if (name === "" || row.refusePlaceholder("carrier", name)) return;
      const first = names.get(spellingKey(name)) ?? name;
      names.set(spellingKey(name), first);
      fileUnder(rows, first, row.cells.map(originalCell));
    });
    return [...rows].sort(([a, one], [b, other]) => other.length - one.length || compareCodes(a, b)).slice(0, most);
  });
  if (!result || result.length < 2) return null;
  const delimiter = separator === "comma" ? "," : ";";
  return result.map(([name, rows]) => ({
    name: `${name.replace(/[/\\]/g, " ")}.csv`,
    bytes: new TextEncoder().encode(stringify([headings, ...rows], { delimiter })),
  }));
}
