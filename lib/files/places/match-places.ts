import { codeFault, compareCodes } from "@/lib/base/codes";
import { findMisplaced } from "@/lib/network/misplaced";
import { quote } from "../read/faults";
import { addressKey, addressLabel, partsOf } from "./address";
import { findAddress } from "./find-address";
import { codeFrom, type Located } from "./locate";
import { TerminalIndex } from "./terminal-index";
import type {
  Address,
  Location,
  NewTerminal,
  PlaceChoice,
  PlaceMatch,
  PlaceOptions,
  PlacePolicy,
  Gazetteer,
} from "./types";

export const DEFAULT_PLACE_POLICY: PlacePolicy = { nearKm: 25, otherwise: "new" };

export type Place = PlaceMatch & Pick<Located, "location" | "needsCountry">;

export interface MatchedPlaces {
  /** In the order of the addresses. */
  places: Place[];
  newTerminals: NewTerminal[];
}

function proposalFor(address: Address, location: Location | null): NewTerminal {
  const label = addressLabel(address);
  // A short word beside an address is the sender's own code for the place.
  const ownCode =
    /^[\w-]{1,12}$/.test(address.text) && (!location || address.position || address.city || address.postcode);
  const code = ownCode ? address.text : (location?.code ?? codeFrom(label));
  return {
    code: code || "PLACE",
    name: location?.name ?? label.slice(0, 100),
    latitude: location?.latitude ?? null,
    longitude: location?.longitude ?? null,
  };
}

function describe(address: Address, known: TerminalIndex, gazetteer: Gazetteer): Place {
  const coded = known.withCode(address.text);
  // A terminal's code needs no map, and may look like a town that it is not.
  const { location, note, needsCountry, parts } = coded
    ? {
        parts: partsOf(address, gazetteer.country ?? ""),
        location: null,
        note: coded.code === address.text ? null : `taken for the terminal ${quote(coded.code)}`,
        needsCountry: false,
      }
    : findAddress(address, gazetteer);
  const match = known.match(address, parts, location);
  const cut = match?.by === "postcode" && match.code.endsWith(`0${parts.postcode}`);
  const { latitude = null, longitude = null } = location ?? known.byCode.get(match?.code ?? "") ?? {};
  const position = latitude === null || longitude === null ? null : { latitude, longitude };
  return {
    key: addressKey(address),
    label: addressLabel(address),
    position,
    match,
    nearest: position && known.nearest(position),
    proposal: { ...proposalFor(address, location), latitude, longitude },
    terminal: match?.code ?? null,
    applied: match ? "match" : "unknown",
    note: cut
      ? `the ZIP ${quote(parts.postcode)} was read as ${match.code}`
      : match && !location && !coded
        ? null
        : note,
    location,
    needsCountry: needsCountry && !match,
  };
}

/** The known terminals together with those that this file adds. */
class Additions {
  readonly all: TerminalIndex;
  private readonly added = new Map<string, NewTerminal>();

  constructor(options: PlaceOptions) {
    this.all = new TerminalIndex(options.terminals);
  }

  get terminals(): NewTerminal[] {
    return [...this.added.values()];
  }

  /** Under its own code, or with a number after it where that belongs to another spot. */
  add(wanted: NewTerminal): NewTerminal {
    for (let number = 1; ; number++) {
      const code = number === 1 ? wanted.code : `${wanted.code.slice(0, 34)}-${number}`;
      const taken = this.all.byCode.get(code);
      if (taken?.latitude === wanted.latitude && taken.longitude === wanted.longitude) return { ...wanted, code };
      if (taken) continue;
      const terminal = { ...wanted, code };
      this.added.set(code, terminal);
      this.all.add(terminal);
      return terminal;
    }
  }
}

/** Returns false for a choice that cannot be followed, such as a terminal that has since gone. */
function follow(place: Place, choice: PlaceChoice, additions: Additions): boolean {
  if (choice.action === "new") {
    const { code, name, latitude, longitude } = place.proposal;
    const wanted = {
      code: choice.code ?? code,
      name: choice.name ?? name,
      latitude: choice.latitude ?? latitude,
      longitude: choice.longitude ?? longitude,
    };
    if (codeFault(wanted.code)) return false;
    place.proposal = additions.add(wanted);
  }
  if (choice.action === "terminal" && !additions.all.byCode.has(choice.code)) return false;
  place.terminal = choice.action === "reject" ? null : choice.action === "new" ? place.proposal.code : choice.code;
  place.applied = choice.action === "reject" ? "rejected" : "choice";
  return true;
}

/**
 * Gives each address a terminal: the user's choice, else the terminal that it is, else what the policy says. The
 * busiest places become new terminals first, and their neighbours join them. `mostNew` ends that early.
 */
export function matchPlaces(
  addresses: readonly { address: Address; rows: number }[],
  options: PlaceOptions,
  mostNew: number = Infinity,
): MatchedPlaces {
  const { placeChoices = {}, placePolicy: { nearKm, otherwise } = DEFAULT_PLACE_POLICY } = options;
  const known = new TerminalIndex(options.terminals);
  const places = addresses.map(({ address }) => describe(address, known, options));
  const strays = findMisplaced(places.flatMap((place) => (place.position ? [{ ...place.position, place }] : [])));
  for (const { place } of strays.filter(({ place }) => place.location?.by === "coordinates"))
    place.note ??= "it lies far from the others. Its coordinates may have lost a minus sign, or changed places";
  const busiestFirst = places
    .map((place, at) => ({ place, ...addresses[at] }))
    .sort((a, b) => b.rows - a.rows || compareCodes(a.place.key, b.place.key));

  const additions = new Additions(options);
  const choose = (wanted: (choice: PlaceChoice) => boolean): void => {
    for (const { place } of busiestFirst) {
      const choice = Object.hasOwn(placeChoices, place.key) ? placeChoices[place.key] : undefined;
      if (choice && wanted(choice) && !follow(place, choice, additions))
        place.note = "the choice made for it no longer applies";
    }
  };
  choose(({ action }) => action !== "terminal");

  const open = busiestFirst.filter(({ place }) => place.applied === "unknown" && place.position);
  let room = mostNew;
  for (const { place } of otherwise === "new" ? open : []) {
    const chosen = placeChoices[place.key];
    if (chosen?.action === "terminal" && known.byCode.has(chosen.code)) continue;
    const nearest = place.position && additions.all.nearest(place.position);
    if (nearest && nearest.km <= nearKm) continue;
    place.proposal = additions.add(place.proposal);
    [place.terminal, place.applied] = [place.proposal.code, "new"];
    if (--room < 0) break;
  }
  // Only now, so that each place goes where it will go next time, when the new terminals are known ones.
  for (const { place, address } of open.filter(({ place }) => place.applied === "unknown")) {
    const same = additions.all.match(address, partsOf(address, options.country ?? ""), place.location);
    const nearest = place.position && additions.all.nearest(place.position);
    place.terminal = same?.code ?? (nearest && nearest.km <= nearKm ? nearest.code : null);
    place.applied = place.terminal === null ? "rejected" : "nearest";
    if (place.terminal === null) place.note = `no terminal lies within ${nearKm} km`;
  }
  choose(({ action }) => action === "terminal");
  return { places, newTerminals: additions.terminals };
}
