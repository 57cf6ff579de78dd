import { quote } from "../read/faults";
import { partsOf, type Parts, NUMBERED } from "./address";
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
  if (pieces.length === 1) return [address.text];
  const region = partsOf(address, country);
  const isTown = (city: string): boolean => townsNamed(city, region.country, "").length > 0;
  const tails = pieces.flatMap((piece, at) => {
    const tail = pieces.slice(at).join(", ");
    if (at === 0) return [];
    const isMarked = /\d{4}|\d{2}-\d{3}/.test(piece) || STREET.test(pieces[at - 1]);
    const followsName = at < pieces.length - 1 && !pieces.slice(0, at).some(isTown);
    const isHouse = at < pieces.length - 1 && NUMBERED.test(piece);
    return (isMarked || followsName) && !isHouse && !countryNamed(tail) && !/^[A-Z]{2}$/.test(tail) ? tail : [];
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
  // A town's column may hold a whole address too, or a gate's name beside another column that has the place.
  const written = [address.city, address.text].filter((text, at) => text !== "" || (at === 1 && !address.city));
  const readings = written.flatMap((text) =>
    readingsOf({ ...address, text, city: "" }, country).map((reading) => ({ reading, isSecond: text !== written[0] })),
  );
  const tries = readings.map(({ reading: text, isSecond }) => {
    const parts = partsOf({ ...address, text, city: "" }, country);
    const found = locate(parts, address.position, gazetteer);
    if (!isSecond || !found.location) return { parts, ...found };
    const notes = [`${quote(address.city)} was not found, so ${quote(text)} was used`, found.note];
    return { parts, ...found, note: notes.filter(Boolean).join(", and ") };
  });
  return (
    tries.find(({ location }) => location) ??
    tries.find(({ isUnclear }) => isUnclear) ??
    tries[address.city ? 0 : tries.length - 1]
  );
}
