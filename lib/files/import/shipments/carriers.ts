import { codeFault } from "@/lib/base/codes";
import { sha256 } from "@/lib/base/digest";
import { codeFrom } from "../../places/locate";
import { fileUnder, fold } from "../../places/names";
import { type Faults, quote } from "../../read/faults";
import { MAX_CARRIERS } from "../../read/limits";
import { readCarrier } from "../../read/references";
import type { Row } from "../../read/row";
import type { ShipmentOptions } from "./types";

/** A code for a name that cannot be one. Long names that begin alike end in different letters. */
function carrierCodeFor(name: string): string {
  if (name === "" || codeFault(name) === null) return name;
  const code = codeFrom(name);
  return code.length < fold(name).length
    ? `${code.slice(0, 28)}-${sha256(fold(name)).slice(0, 4).toUpperCase()}`
    : code;
}

/** Returns what reads a row's carrier, which a transport system may give by name or in another case. */
export function carrierReader(
  options: Pick<ShipmentOptions, "carriers" | "ownCarrier" | "newCarriers">,
  faults: Faults,
): <Name extends string>(row: Row<Name | "carrier">) => string | null {
  const { ownCarrier } = options;
  // Rivals stay out of the look-up, so that nothing in the result can depend on who they are.
  const listed = options.carriers.filter(({ code }) => ownCarrier === undefined || code === ownCarrier);
  const known = ownCarrier !== undefined && listed.length === 0 ? [{ code: ownCarrier }] : listed;
  const carriers = new Set(known.map(({ code }) => code));
  const spellings = new Map<string, string[]>();
  for (const { code, name } of known) {
    for (const key of new Set([fold(code), fold(name ?? code)])) fileUnder(spellings, key, code);
  }
  /** The carriers that this file brings, with how it first spelt each. */
  const added = new Map<string, string>();

  return (row) => {
    const text = row.text("carrier");
    if (carriers.has(text)) return text;
    const alike = text === "" ? [] : (spellings.get(fold(text)) ?? []);
    if (alike.length === 1) {
      if (added.has(alike[0]) && added.get(alike[0]) !== text)
        row.note(`took ${quote(text)} for the carrier ${quote(alike[0])}`);
      return alike[0];
    }
    if (carriers.has(carrierCodeFor(text))) return carrierCodeFor(text);
    if (ownCarrier !== undefined || !options.newCarriers || alike.length > 1)
      return readCarrier(row, { carriers, ownCarrier });

    const code = row.carrierCode("carrier", carrierCodeFor(text));
    if (code === null) return null;
    fileUnder(spellings, fold(text), code);
    added.set(code, text);
    if (carriers.add(code).size > MAX_CARRIERS) {
      faults.stop({
        row: row.number,
        cause: `with the new ones there would be more than ${MAX_CARRIERS} carriers, which is the limit`,
      });
    }
    return code;
  };
}
