import { findMisplaced } from "@/lib/network/misplaced";
import { type Terminal, TERMINAL_KINDS, type TerminalKind } from "@/lib/network/types";
import { listOf } from "@/lib/text/format";
import { COORDINATE_HEADINGS, isNullIsland, positionIn } from "../places/coordinates";
import { kmBetween } from "../places/terminal-index";
import { quote } from "./faults";
import { type Columns, headingsLike } from "./headings";
import { MAX_TERMINALS, tooMany } from "./limits";
import { isCountRow, splitCodes, TOTAL_SKIPPED, uniqueRows } from "./references";
import type { Row } from "./row";
import { type InputFile, openTable, type ReadOptions } from "./table";

export type TerminalRow = Terminal & { row: number; name: string | null };

type Name = "code" | "name" | "latitude" | "longitude" | "coordinates" | "kind" | "owners";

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
  latitude: { type: "degrees", aliases: ["lat", "breitengrad"], lastResorts: ["breite"] },
  longitude: { type: "degrees", aliases: ["lon", "lng", "long", "längengrad"], lastResorts: ["länge"] },
  coordinates: { type: "text", dispensable: true, guesses: [headingsLike(COORDINATE_HEADINGS)] },
  kind: { type: "text" },
  owners: { type: "text", aliases: ["owner"] },
};

const NOWHERE = { latitude: null, longitude: null };
/** With no other terminal this near, 0, 0 is a placeholder and not the corner of a made-up grid. */
const LONELY_KM = 1_500;

/** Tells of positions that cannot be right, and drops those that only stand for none. */
function checkPositions(name: string, terminals: TerminalRow[], { onNotice }: ReadOptions): TerminalRow[] {
  const named = (rows: TerminalRow[]): string =>
    listOf(
      rows.map(({ code, row }) => `${code} (row ${row})`),
      10,
    );
  const zeros = terminals.filter(isNullIsland);
  const isNear = (one: TerminalRow): boolean =>
    !isNullIsland(one) && (kmBetween(one, zeros[0]) ?? Infinity) < LONELY_KM;
  const isDropped = zeros.length > 0 && !terminals.some(isNear);
  if (isDropped) onNotice?.(`${name}: 0, 0 lies in the sea, so it was read as no position for ${named(zeros)}.`);
  const kept = terminals.map((one) => (isDropped && isNullIsland(one) ? { ...one, ...NOWHERE } : one));
  const misplaced = findMisplaced(kept);
  if (misplaced.length > 0)
    onNotice?.(`${name}: check ${named(misplaced)} for a lost minus sign, or latitude and longitude swapped.`);
  return kept;
}

function readPosition(row: Row<Name>): Pick<Terminal, "latitude" | "longitude"> {
  const blank = (["latitude", "longitude"] as const).filter((column) => row.text(column) === "");
  const pair = blank.length === 2 ? row.text("coordinates") : "";
  if (pair !== "")
    return positionIn(pair) ?? row.fault("coordinates", `${quote(pair)} is not like 50.94, 6.96`) ?? NOWHERE;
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
  const terminals = table.map((row) => {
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
  return checkPositions(file.name, terminals, options);
}
