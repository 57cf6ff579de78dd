import { type Terminal, TERMINAL_KINDS, type TerminalKind } from "@/lib/network/types";
import { quote } from "./faults";
import type { Columns } from "./headings";
import { MAX_TERMINALS, tooMany } from "./limits";
import { isCountRow, splitCodes, TOTAL_SKIPPED, uniqueRows } from "./references";
import type { Row } from "./row";
import { type InputFile, openTable, type ReadOptions } from "./table";

export type TerminalRow = Terminal & { row: number; name: string | null };

type Name = "code" | "name" | "latitude" | "longitude" | "kind" | "owners";

export const TERMINAL_COLUMNS: Columns<Name> = {
  code: {
    type: "text",
    required: true,
    aliases: ["terminal", "terminal code"],
    lastResorts: ["id", "terminal id", "depot", "depot code", "zip", "zip code", "postcode", "plz", "kürzel"],
  },
  name: {
    type: "text",
    aliases: ["terminal name"],
    lastResorts: ["depot name", "city", "town", "ort", "nom", "nombre", "naam"],
  },
  latitude: { type: "number", aliases: ["lat", "breitengrad"], lastResorts: ["breite"] },
  longitude: { type: "number", aliases: ["lon", "lng", "long", "längengrad"], lastResorts: ["länge"] },
  kind: { type: "text" },
  owners: { type: "text", aliases: ["owner"] },
};

function readPosition(row: Row<Name>): Pick<Terminal, "latitude" | "longitude"> {
  const blank = (["latitude", "longitude"] as const).filter((column) => row.text(column) === "");
  if (blank.length === 1) row.fault(blank[0], "the value is missing. Give both latitude and longitude, or neither.");
  return { latitude: row.degrees("latitude", 90), longitude: row.degrees("longitude", 180) };
}

function readKind(row: Row<Name>): TerminalKind | null {
  const text = row.text("kind") || "terminal";
  const kind = TERMINAL_KINDS.find((name) => name === text.toLowerCase());
  return kind ?? row.fault("kind", `${quote(text)} is none of ${TERMINAL_KINDS.join(", ")}`);
}

function readOwners(row: Row<Name>, kind: TerminalKind | null): string[] {
  const text = row.text("owners");
  const owners = text === "" ? [] : splitCodes(text);
  for (const owner of owners) row.code("owners", owner);
  if (new Set(owners).size < owners.length) row.fault("owners", `${quote(text)} names an owner twice`);
  else if (kind === "shared" && owners.length < 2) row.fault("owners", "a shared point needs two or more, joined by +");
  else if ((kind === "switch" || kind === "exchange") && owners.length !== 1) {
    row.fault("owners", `a point of the kind ${kind} needs exactly one owner`);
  }
  return owners;
}

export function readTerminals(file: InputFile, options: ReadOptions = {}, most: number = MAX_TERMINALS): TerminalRow[] {
  const checkUnique = uniqueRows<Name>("code");
  const table = openTable(file, TERMINAL_COLUMNS, options);
  let rows = 0;
  return table.map((row) => {
    if (isCountRow(row)) return row.note(TOTAL_SKIPPED);
    if (++rows > most) table.faults.stop({ cause: tooMany("terminals", most) });
    const code = row.code("code");
    if (code !== null) checkUnique(row, code, `the terminal ${quote(code)}`);
    const position = readPosition(row);
    const kind = readKind(row);
    const owners = readOwners(row, kind);
    if (code === null || kind === null) return null;
    return { row: row.number, code, name: row.text("name") || null, ...position, kind, owners };
  });
}
