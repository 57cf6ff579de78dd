import { fileUnder, fold } from "../../places/names";
import type { Faults } from "../../read/faults";
import { MAX_CARRIERS } from "../../read/limits";
import { readCarrier } from "../../read/references";
import type { Row } from "../../read/row";
import type { ShipmentOptions } from "./types";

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

  return (row) => {
    const text = row.text("carrier");
    if (carriers.has(text)) return text;
    const alike = text === "" ? [] : (spellings.get(fold(text)) ?? []);
    if (alike.length === 1) return alike[0];
    if (ownCarrier !== undefined || !options.newCarriers || alike.length > 1)
      return readCarrier(row, { carriers, ownCarrier });

    const code = row.code("carrier");
    if (code === null) return null;
    fileUnder(spellings, fold(code), code);
    if (carriers.add(code).size > MAX_CARRIERS) {
      faults.stop({
        row: row.number,
        cause: `with the new ones there would be more than ${MAX_CARRIERS} carriers, which is the limit`,
      });
    }
    return code;
  };
}
