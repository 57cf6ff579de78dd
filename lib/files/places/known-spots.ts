import { type Spot, addressSpot, terminalSpot } from "@/lib/settlement/orders/spots";
import { fold, fileUnder } from "./names";
import { TerminalIndex } from "./terminal-index";
import type { Address, KnownTerminal } from "./types";

/** The places that a file or a form may name without a search of the map. */
export interface KnownSpots {
  /** Those that the user may see. */
  terminals: readonly Pick<KnownTerminal, "code" | "name">[];
  /** Each serves only its own carrier. */
  addresses: readonly { carrier: string; name: string; latitude: number; longitude: number }[];
}

export class SpotIndex {
  private readonly terminals: TerminalIndex;
  private readonly byName = new Map<string, string[]>();
  private readonly saved: Map<string, Spot>;

  constructor({ terminals, addresses }: KnownSpots) {
    this.terminals = new TerminalIndex(terminals.map((one) => ({ ...one, latitude: null, longitude: null })));
    for (const { code, name } of terminals) if (name && fold(name)) fileUnder(this.byName, fold(name), code);
    this.saved = new Map(
      addresses.map((one) => [`${one.carrier}+${one.name.toLowerCase()}`, addressSpot(one.name, one)]),
    );
  }

  /** By its own coordinates, a terminal's code, an address that the carrier has saved, or a terminal's name. */
  find(carrier: string, label: string, { text, position }: Pick<Address, "text" | "position">): Spot | null {
    if (position) return addressSpot(label, position);
    const coded = this.terminals.withCode(text);
    if (coded) return terminalSpot(coded.code);
    const named = this.byName.get(fold(label)) ?? [];
    return this.saved.get(`${carrier}+${label.toLowerCase()}`) ?? (named.length === 1 ? terminalSpot(named[0]) : null);
  }
}
