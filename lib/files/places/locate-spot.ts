import { type Spot, addressSpot } from "@/lib/settlement/orders/spots";
import { quote } from "../read/faults";
import { addressLabel, partsOf } from "./address";
import { locate } from "./locate";
import { countryNamed } from "./regions";
import { townsNamed } from "./towns";
import type { Address } from "./types";

export type LocatedSpot = { spot: Spot; note: string | null } | { cause: string; needsCountry: boolean };

const STREET = /^\d+\w? \p{L}|\p{L}\.? \d+ ?\w?$/u;

/**
 * The whole text, and then what follows a street or a firm's name in it: "Mühlweg 5, 34117 Kassel" ends in a place on
 * the map. A town is never passed over, or "Neustadt, Hessen, DE" would be taken for the village of Hessen.
 */
function tailsOf(address: Address, country: string): string[] {
  const parts = address.text.split(/ *, */);
  const region = partsOf(address, country);
  const isTown = (city: string): boolean => townsNamed(city, region.country, "").towns.length > 0;
  return parts.flatMap((part, at) => {
    const tail = parts.slice(at).join(", ");
    if (at === 0) return tail;
    const isMarked = /\d{4}/.test(part) || STREET.test(parts[at - 1]);
    const followsName = at < parts.length - 1 && !parts.slice(0, at).some(isTown);
    return (isMarked || followsName) && !countryNamed(tail) ? tail : [];
  });
}

/** Puts an address at the centre of its postcode or its town. `country` is for those that name none. */
export function locateSpot(address: Address, country = ""): LocatedSpot {
  const label = addressLabel(address);
  // HAM is a town in France, but far more likely the code of a terminal that is not there.
  if (label === address.text && /^[A-Z]{1,3}$|^[A-Z]+[-_]?\d+$/.test(label) && !(country && /^[A-Z]{3}$/.test(label)))
    return {
      cause: `there is no terminal with the code ${quote(label)}. For an address, give its town and country`,
      needsCountry: false,
    };

  const texts = address.city ? [address.text] : tailsOf(address, country);
  const tries = texts.map((text) => locate(partsOf({ ...address, text }, country), null));
  const { location, note, needsCountry } = tries.find((one) => one.location) ?? tries[tries.length - 1];
  if (location) return { spot: addressSpot(label, location), note };
  return { cause: `${quote(label)} was not found: ${note}. Add its country, or give its coordinates`, needsCountry };
}
