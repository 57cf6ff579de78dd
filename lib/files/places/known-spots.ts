import { type Spot, addressSpot, terminalSpot } from "@/lib/settlement/orders/spots";
import { fold, fileUnder } from "./names";
import { TerminalIndex } from "./terminal-index";
import type { Address, KnownTerminal } from "./types";

/** The places that a file or a form may name without a search of the map. */
export interface KnownSpots {
  /** Those that the user may see. One with `onlyFor` serves just those carriers, even in the admin's file. */
  terminals: readonly (Pick<KnownTerminal, "code" | "name"> & { onlyFor?: string[] })[];
  /** Each serves only its own carrier. */
  addresses: readonly { carrier: string; name: string; latitude: number; longitude: number }[];
}

export class SpotIndex {
  private readonly terminals: TerminalIndex;
  private readonly byName = new Map<string, string[]>();
  private readonly onlyFor: Map<string, string[] | undefined>;
  private readonly saved: Map<string, Spot>;

  constructor({ terminals, addresses }: KnownSpots) {
    this.terminals = new TerminalIndex(terminals.map((one) => ({ ...one, latitude: null, longitude: null })));
    for (const { code, name } of terminals) if (name && fold(name)) fileUnder(this.byName, fold(name), code);
    this.onlyFor = new Map(terminals.map(({ code, onlyFor }) => [code, onlyFor]));
    this.saved = new Map(
      addresses.map((one) => [`${one.carrier}+${one.name.toLowerCase()}`, addressSpot(one.name, one)]),
    );
  }

  /** By its own coordinates, a terminal's code, an address that the carrier has saved, or a terminal's name. */
  find(carrier: string, label: string, { text, position }: Pick<Address, "text" | "position">): Spot | null {
    if (position) return addressSpot(label, position);
    const serves = (code: string): boolean => this.onlyFor.get(code)?.includes(carrier) ?? true;
    const coded = this.terminals.withCode(text);
    if (coded && serves(coded.code)) return terminalSpot(coded.code);
    const named = (this.byName.get(fold(label)) ?? []).filter(serves);
    return this.saved.get(`${carrier}+${label.toLowerCase()}`) ?? (named.length === 1 ? terminalSpot(named[0]) : null);
  }
}
