import { type Spot, addressSpot } from "@/lib/settlement/orders/spots";
import { quote } from "../read/faults";
import { addressLabel } from "./address";
import { positionIn } from "./coordinates";
import { findAddress } from "./find-address";
import type { Address, Gazetteer } from "./types";

export type LocatedSpot = { spot: Spot; note: string | null } | { cause: string; needsCountry: boolean };

/** Puts an address at the centre of its postcode or its town. */
export function locateSpot(address: Address, gazetteer: Gazetteer = {}): LocatedSpot {
  const { country } = gazetteer;
  const label = addressLabel(address);
  // HAM is a town in France, but far more likely the code of a terminal that is not there.
  if (label === address.text && /^[A-Z]{1,3}$|^[A-Z]+[-_]?\d+$/.test(label) && !(country && /^[A-Z]{3}$/.test(label)))
    return {
      cause: `there is no terminal with the code ${quote(label)}. For an address, give its town and country`,
      needsCountry: false,
    };

  const { location, note, needsCountry } = findAddress({ ...address, position: positionIn(address.text) }, gazetteer);
  if (location) return { spot: addressSpot(label, location), note };
  return { cause: `${quote(label)} was not found: ${note}. Add its country, or give its coordinates`, needsCountry };
}
