import { quote } from "./faults";
import { type Column, headingsLike } from "./headings";
import type { Row } from "./row";
import { cleanCell } from "./sheet";

export interface CarrierScope {
  /** With this, any other carrier is refused. */
  carriers?: ReadonlySet<string>;
  /** The carrier whose file this is. It may speak for no other. */
  ownCarrier?: string;
}

export interface TourScope {
  /** Whether the columns that only routed orders need are read too. */
  forTours?: boolean;
}

export const LINK_COLUMNS: Record<"origin" | "destination", Column> = {
  origin: {
    type: "text",
    required: true,
    aliases: ["from", "origin code", "origin terminal", "from terminal", "von"],
    lastResorts: ["orig", "start", "source", "origin zip", "from zip", "origine", "origen", "van"],
  },
  destination: {
    type: "text",
    required: true,
    aliases: ["to", "dest", "destination code", "destination terminal", "to terminal", "nach"],
    lastResorts: ["ziel", "dest zip", "destination zip", "to zip", "destino", "naar"],
  },
};

export function carrierColumn({ ownCarrier }: CarrierScope): Column {
  return {
    type: "text",
    required: ownCarrier === undefined,
    aliases: ["carrier code", "member", "scac"],
    lastResorts: [
      "carrier id",
      "haulier",
      "hauler",
      "transporteur",
      "transportista",
      "vervoerder",
      "spediteur",
      "spedition",
      "frachtführer",
    ],
    guesses: [headingsLike("unternehmer,przewoźnik,vettore,trasportatore")],
  };
}

export function unknownCarrier(code: string): string {
  return `there is no carrier ${quote(code)}`;
}

export function readCarrier<Name extends string>(
  row: Row<Name | "carrier">,
  { carriers, ownCarrier }: CarrierScope,
): string | null {
  if (ownCarrier !== undefined) {
    // The same words for a rival's code and a made-up one, so that a file cannot probe who is a member.
    const own = ["", ownCarrier].includes(row.text("carrier"));
    return own ? ownCarrier : row.fault("carrier", `this file can only hold rows of your own carrier, ${ownCarrier}`);
  }
  const code = row.carrierCode("carrier");
  return code === null || !carriers || carriers.has(code) ? code : row.fault("carrier", unknownCarrier(code));
}

/** The codes that a spreadsheet would have cut to these digits, by dropping their leading zeros. */
export function withLostZeros(code: string): string[] {
  return /^[1-9]\d{2,3}$/.test(code) ? [`0${code}`, `00${code}`].filter(({ length }) => length <= 5) : [];
}

export function readTerminal<Name extends string>(
  row: Row<Name>,
  column: Name,
  terminals: ReadonlySet<string>,
): string | null {
  const code = row.code(column);
  if (code === null || terminals.has(code)) return code;
  const restored = withLostZeros(code).filter((padded) => terminals.has(padded));
  if (restored.length === 1) {
    row.note(`took ${quote(code)} for the terminal ${quote(restored[0])}, as spreadsheets drop leading zeros`);
    return restored[0];
  }
  const hint =
    withLostZeros(code).length > 0 ? ". If its code begins with 0, the spreadsheet may have dropped that." : "";
  return row.fault(column, `there is no terminal with the code ${quote(code)}${hint}`);
}

export function readLink<Name extends string>(
  row: Row<Name | "origin" | "destination">,
  terminals: ReadonlySet<string>,
): { origin: string; destination: string } | null {
  const origin = readTerminal(row, "origin", terminals);
  const destination = readTerminal(row, "destination", terminals);
  if (origin === null || destination === null) return null;
  if (origin === destination) return row.fault("destination", `it leads from ${quote(origin)} to itself`);
  return { origin, destination };
}

const TOTAL = "(?:grand |sub-?|sous-)?totals?|totale|totaal|sum|(?:gesamt|zwischen)?summe|gesamt(?:ergebnis)?|ergebnis";
const TOTAL_LABEL = new RegExp(`^(?:${TOTAL}):?$`, "i");
const TOTAL_PHRASE = new RegExp(`^(?:${TOTAL})(?:[: ]|$)| (?:${TOTAL}):?$`, "i");

export const TOTAL_SKIPPED = "skipped a line of totals";

export function isTotalLabel(text: string): boolean {
  return TOTAL_LABEL.test(text);
}

/** Also "Total March", and the "ACME Total" of a spreadsheet's subtotals. */
export function hasTotalLabel(row: Pick<Row<string>, "label">): boolean {
  return TOTAL_PHRASE.test(row.label);
}

/** A spreadsheet's line of sums. Lacking a destination, it cannot be the row of a carrier or terminal called Total. */
export function isTotalRow<Name extends string>(row: Row<Name | "origin" | "destination">): boolean {
  const destination = row.text("destination");
  return (destination === "" || (destination === row.label && row.text("origin") === "")) && hasTotalLabel(row);
}

/** The line that counts a list of carriers or terminals: the word, and nothing more than numbers. */
export function isCountRow(row: Pick<Row<string>, "label" | "cells">): boolean {
  if (!isTotalLabel(row.label)) return false;
  const [, ...rest] = row.cells.map(cleanCell).filter(Boolean);
  return rest.every((cell) => /^-?[\d.,]+$/.test(cell));
}

/** Returns a check that refuses a row whose key an earlier row had. */
export function uniqueRows<Name extends string>(column: Name): (row: Row<Name>, key: string, what: string) => void {
  const firstRows = new Map<string, number>();
  return (row, key, what) => {
    const first = firstRows.get(key);
    if (first === undefined) firstRows.set(key, row.number);
    else row.fault(column, `${what} is already in row ${first}`);
  };
}

/** The codes in a cell such as "A + B". */
export function splitCodes(text: string): string[] {
  return text.split("+").map((code) => code.trim());
}
