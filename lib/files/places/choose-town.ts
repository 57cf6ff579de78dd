import { listOf } from "@/lib/text/format";
import { quote } from "../read/faults";
import type { Parts } from "./address";
import { fitsPostcode } from "./postal-zones";
import { listedPostcode } from "./postcode-lists";
import { NORTH_AMERICA } from "./regions";
import { kmBetween } from "./terminal-index";
import { isClearFirst, type Namesake, namesakesOf, type Town, townsNamed, townsBeginning } from "./towns";
import type { PostcodeLists } from "./types";

/** A postcode further than this from the middle of a town is not that town's. */
const TOWN_KM = 35;
/** A town abroad is taken before one at home if it is this large, and so many times larger. */
const [LARGE_TOWN, FAR_LARGER] = [20_000, 20];

/** With neither a town nor a note, the name is unknown. */
export interface TownChoice {
  town?: Town;
  note: string | null;
}

export function townName({ name, state, country }: Town): string {
  return `${name}, ${state || country}`;
}

function several(city: string, found: readonly Namesake[]): string {
  const names = found.map(({ town }) => `${town.name} (${town.state || town.country})`);
  const isOneCountry = new Set(names).size === 1;
  return isOneCountry
    ? `${names.length} towns are called ${names[0]}. Add the postcode, or give the coordinates`
    : `several towns are called ${quote(city)}: ${listOf(names, 4)}`;
}

function hasPostcode({ town }: Namesake, postcode: string, lists: PostcodeLists): boolean | null {
  const listed = listedPostcode(lists, town.country, postcode);
  return listed ? (kmBetween(listed, town) ?? 0) <= TOWN_KM : fitsPostcode(town, postcode);
}

/** The town that an address means. Its postcode rules namesakes out, and a country that is only assumed hides none. */
export function chooseTown({ city, state, postcode, country, isAssumed }: Parts, lists: PostcodeLists): TownChoice {
  const isAmerican = NORTH_AMERICA.includes(country);
  const isWithinReach = ({ town }: Namesake): boolean =>
    country === "" ||
    town.country === country ||
    (isAssumed && state === "" && NORTH_AMERICA.includes(town.country) === isAmerican);
  const exact = townsNamed(city, "", state).filter(isWithinReach);
  const longer = (): Namesake[] => namesakesOf(city).filter(isWithinReach);
  let found = exact.length > 0 || state !== "" ? exact : longer();

  if (postcode !== "" && !isAmerican && found.length > 0) {
    const all = [...found, ...longer().filter(({ town }) => !found.some((other) => other.town === town))];
    const fitting = all.filter((one) => hasPostcode(one, postcode, lists) === true);
    // A hamlet of a longer name somewhere in the zone is no answer to a large town with a mistyped postcode.
    const likely = fitting.filter((one) => found.includes(one) || one.town.population >= LARGE_TOWN);
    const open = found.filter((one) => hasPostcode(one, postcode, lists) === null);
    const ruledOut = found.find((one) => !open.includes(one));
    found = likely.length > 0 ? likely : open.filter(({ weight }) => !ruledOut || weight > ruledOut.weight);
    if (found.length === 0 && ruledOut)
      return { note: `the postcode ${quote(postcode)} lies far from ${townName(ruledOut.town)}` };
  }
  if (found.length === 0) return { note: null };

  const home = found.filter(({ town }) => town.country === country);
  const { town, weight } = found[0];
  // The map may list a town at home under a longer name, as with "Bergen op Zoom".
  const rival = home[0]?.weight ?? (isAssumed ? townsBeginning(city, country)[0]?.weight : 0) ?? 0;
  const outweighs = postcode === "" && weight >= LARGE_TOWN && weight >= FAR_LARGER * rival;
  if (home.length === 0 && rival > 0 && postcode === "" && !outweighs)
    return {
      note: `it may be ${townName(town)} or ${townName(townsBeginning(city, country)[0].town)}. Add its country or postcode`,
    };
  const meant = home.length > 0 && (town.country === country || !outweighs) ? home : found;
  if (!isClearFirst(meant)) return { note: several(city, meant) };
  const chosen = meant[0].town;
  if (country !== "" && chosen.country !== country) {
    const atHome = home.length > 0 ? `the small one in ${country}` : `a town in ${country}`;
    const isKnown = chosen.population >= LARGE_TOWN / 2 || postcode !== "";
    return isKnown
      ? { town: chosen, note: `taken for ${townName(chosen)}, not ${atHome}` }
      : { note: `it is not in ${country}. If it is ${townName(chosen)}, add its country` };
  }
  if (meant.length > 1)
    return { town: chosen, note: `taken for ${townName(chosen)}, by far the largest town of that name` };
  return { town: chosen, note: exact.length > 0 ? null : `taken for ${townName(chosen)}` };
}
