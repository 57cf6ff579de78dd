import { greatCircleKm } from "@/lib/network/distances";
import { withLostZeros } from "../read/references";
import type { Parts } from "./address";
import { fileUnder, fold } from "./names";
import type { Address, KnownTerminal, Location, PlaceMatch, Position } from "./types";

/** Coordinates this close are the same yard. */
const SAME_SPOT_KM = 0.5;
/** A terminal of the same name, but further off than this, lies in another town of that name. */
const SAME_TOWN_KM = 50;
const RADIANS = Math.PI / 180;

type Point = Pick<KnownTerminal, "latitude" | "longitude">;

/** As the crow flies. Null where either has no position. */
export function kmBetween(a: Point, b: Point): number | null {
  return greatCircleKm(a, b);
}

function unitVector({ latitude, longitude }: Position): [number, number, number] {
  const [north, east] = [latitude * RADIANS, longitude * RADIANS];
  return [Math.cos(north) * Math.cos(east), Math.cos(north) * Math.sin(east), Math.sin(north)];
}

/** Terminals, to be looked up by code, name or position. */
export class TerminalIndex {
  readonly byCode = new Map<string, KnownTerminal>();
  private readonly byLooseCode = new Map<string, KnownTerminal[]>();
  private readonly byName = new Map<string, KnownTerminal[]>();
  private readonly placed: KnownTerminal[] = [];
  /** Three numbers for each placed terminal. The largest dot product is the nearest, and needs no trigonometry. */
  private readonly vectors: number[] = [];

  constructor(terminals: readonly KnownTerminal[]) {
    for (const terminal of terminals) this.add(terminal);
  }

  add(terminal: KnownTerminal): void {
    const { code, name, latitude, longitude } = terminal;
    this.byCode.set(code, terminal);
    fileUnder(this.byLooseCode, code.toUpperCase(), terminal);
    if (name && fold(name) !== "") fileUnder(this.byName, fold(name), terminal);
    if (latitude === null || longitude === null) return;
    this.placed.push(terminal);
    this.vectors.push(...unitVector({ latitude, longitude }));
  }

  /** Among equals the first in code order, so that the order of the terminals does not matter. */
  nearest(position: Position): { code: string; km: number } | null {
    const [x, y, z] = unitVector(position);
    const { vectors, placed } = this;
    let [best, closeness] = [-1, -Infinity];
    for (let at = 0; at < placed.length; at++) {
      const dot = x * vectors[3 * at] + y * vectors[3 * at + 1] + z * vectors[3 * at + 2];
      if (dot > closeness || (dot === closeness && placed[at].code < placed[best].code)) [best, closeness] = [at, dot];
    }
    return best < 0
      ? null
      : { code: placed[best].code, km: Math.round(10 * (kmBetween(position, placed[best]) ?? 0)) / 10 };
  }

  /** The terminal with this code, in any case, or with the leading zeros that a spreadsheet drops. */
  withCode(code: string): KnownTerminal | undefined {
    const loose = [code.toUpperCase(), ...withLostZeros(code)].flatMap((key) => this.byLooseCode.get(key) ?? []);
    return this.byCode.get(code) ?? (loose.length === 1 ? loose[0] : undefined);
  }

  /** The terminal that an address is, as opposed to one that is merely near. */
  match(address: Address, parts: Parts, location: Location | null): PlaceMatch["match"] {
    const coded = this.withCode(address.text);
    if (coded) return { code: coded.code, by: "code" };

    const agrees = (terminal: KnownTerminal): boolean =>
      !location || (kmBetween(location, terminal) ?? 0) <= SAME_TOWN_KM;
    const area = location?.by === "postcode" ? this.byCode.get(location.code) : undefined;
    const posted = [this.withCode(parts.postcode), area].find((terminal) => terminal && agrees(terminal));
    if (posted) return { code: posted.code, by: "postcode" };

    const nearest = location?.by === "coordinates" ? this.nearest(location) : null;
    if (nearest && nearest.km <= SAME_SPOT_KM) return { code: nearest.code, by: "coordinates" };

    // A postcode or coordinates say more than the name of a town, which is then left to the search for the nearest.
    const exact = location !== null && location.by !== "town";
    const towns = parts.city === "" ? [] : [`${parts.city} ${parts.state || parts.country}`, parts.city];
    for (const name of [address.text, ...towns, location?.name ?? ""]) {
      const named = (this.byName.get(fold(name)) ?? []).filter(
        (terminal) => agrees(terminal) && (!exact || name === address.text || terminal.latitude === null),
      );
      if (named.length === 1) return { code: named[0].code, by: "name" };
    }
    return null;
  }
}
