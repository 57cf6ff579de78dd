import { quote } from "./faults";
import type { Column } from "./header";
import type { Row } from "./row";

export interface CarrierScope {
  /** With this, any other carrier is refused. */
  carriers?: ReadonlySet<string>;
  /** The carrier whose file this is. It may speak for no other. */
  ownCarrier?: string;
}

export const LINK_COLUMNS: Record<"origin" | "destination", Column> = {
  origin: { type: "text", required: true, aliases: ["from", "origin code", "origin terminal"] },
  destination: { type: "text", required: true, aliases: ["to", "dest", "destination code", "destination terminal"] },
};

export function carrierColumn({ ownCarrier }: CarrierScope): Column {
  return { type: "text", required: ownCarrier === undefined, aliases: ["carrier code", "member", "scac"] };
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
  const code = row.code("carrier");
  return code === null || !carriers || carriers.has(code) ? code : row.fault("carrier", unknownCarrier(code));
}

function readTerminal<Name extends string>(
  row: Row<Name>,
  column: Name,
  terminals: ReadonlySet<string>,
): string | null {
  const code = row.code(column);
  if (code === null || terminals.has(code)) return code;
  const hint = /^[1-9]\d{2,3}$/.test(code) ? ". If its code begins with 0, the spreadsheet may have dropped that." : "";
  return row.fault(column, `there is no terminal ${quote(code)}${hint}`);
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

export function isTotalLabel(text: string): boolean {
  return /^(?:(?:grand |sub-?)?totals?|sum|summe|gesamt|totaal):?$/i.test(text);
}

/** A spreadsheet's line of sums. Lacking a destination, it cannot be the row of a carrier or terminal called Total. */
export function isTotalRow<Name extends string>(row: Row<Name | "carrier" | "origin" | "destination">): boolean {
  return row.text("destination") === "" && isTotalLabel(row.text("carrier") + row.text("origin"));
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
