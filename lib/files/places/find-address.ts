import { partsOf, type Parts } from "./address";
import { locate, type Located } from "./locate";
import { countryNamed } from "./regions";
import { townsNamed } from "./towns";
import type { Address, Gazetteer } from "./types";

const STREET = /^\d+\w? \p{L}|\p{L}\.? \d+ ?\w?$/u;
const HOUSE_NUMBER_FIRST = /^\d+\w? +(\p{L}.*)$/u;
/** Each piece is tried on the map, and no address has more. */
const MOST_PIECES = 8;

/**
 * What to try on the map: the whole text, what follows a street or a firm's name in it, and a postcode with its town
 * wherever it stands. A town is never passed over, or "Neustadt, Hessen, DE" would be taken for the village of Hessen.
 */
function readingsOf(address: Address, country: string): string[] {
  const pieces = address.text.split(/ *[,\n] */).slice(-MOST_PIECES);
  if (address.city || pieces.length === 1) return [address.text];
  const region = partsOf(address, country);
  const isTown = (city: string): boolean => townsNamed(city, region.country, "").length > 0;
  const tails = pieces.flatMap((piece, at) => {
    const tail = pieces.slice(at).join(", ");
    if (at === 0) return [];
    const isMarked = /\d{4}|\d{2}-\d{3}/.test(piece) || STREET.test(pieces[at - 1]);
    const followsName = at < pieces.length - 1 && !pieces.slice(0, at).some(isTown);
    return (isMarked || followsName) && !countryNamed(tail) && !/^[A-Z]{2}$/.test(tail) ? tail : [];
  });
  const street = HOUSE_NUMBER_FIRST.exec(pieces[0])?.[1];
  const isStreet = street !== undefined && tails.length > 0 && !isTown(street);
  const named = countryNamed(pieces[pieces.length - 1]) ?? "";
  const posted = pieces
    .slice(Number(isStreet), -1)
    .filter((piece) => /^(?:\d{4,5}|\d{2}-\d{3}) \p{L}/u.test(piece) && !["US", "CA"].includes(region.country))
    .map((piece) => (named ? `${piece}, ${named}` : piece));
  return [...(isStreet ? [] : [address.text]), ...tails, ...posted];
}

/** Finds an address on the map, however its file writes it, and says how it was understood. */
export function findAddress(address: Address, gazetteer: Gazetteer): Located & { parts: Parts } {
  const { country = "" } = gazetteer;
  const tries = readingsOf(address, country).map((text) => {
    const parts = partsOf({ ...address, text }, country);
    return { parts, ...locate(parts, address.position, gazetteer) };
  });
  return tries.find(({ location }) => location) ?? tries.find(({ isUnclear }) => isUnclear) ?? tries[tries.length - 1];
}
