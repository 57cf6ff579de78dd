export interface Position {
  latitude: number;
  longitude: number;
}

/** One end of a shipment, as its file gives it. What the file lacks is "" or null. */
export interface Address {
  /** A column that may hold a terminal's code or name, a postcode or a town. */
  text: string;
  city: string;
  state: string;
  postcode: string;
  country: string;
  position: Position | null;
}

/** Where an address lies. */
export interface Location extends Position {
  by: "coordinates" | "postcode" | "town";
  /** What a terminal here would be called. */
  code: string;
  name: string;
  /** The state or province in the US and Canada, and otherwise "". */
  state: string;
}

export interface KnownTerminal {
  code: string;
  name: string | null;
  latitude: number | null;
  longitude: number | null;
}

export type NewTerminal = KnownTerminal & { name: string };

/** What the user wants for a place. `new` takes the proposed terminal, with any of its parts changed. */
export type PlaceChoice =
  { action: "terminal"; code: string } | ({ action: "new" } & Partial<NewTerminal>) | { action: "reject" };

/** What becomes of a place that has neither a choice nor a match. */
export interface PlacePolicy {
  /** It goes to the nearest terminal within this straight-line distance. */
  nearKm: number;
  otherwise: "new" | "reject";
}

/** For each country, lines of a postcode, its latitude, its longitude and its town, parted by tabs. */
export type PostcodeLists = Record<string, string>;

/** What helps to find an address on the map. */
export interface Gazetteer {
  /** The two-letter code of the country, for addresses that name none. */
  country?: string;
  postcodes?: PostcodeLists;
  /** The address of the one depot that a list without origins leaves from. */
  depot?: string;
}

export interface PlaceOptions extends Gazetteer {
  /** The terminals that the user may see. No other can show in the result. */
  terminals: readonly KnownTerminal[];
  /** By `PlaceMatch.key`. */
  placeChoices?: Record<string, PlaceChoice>;
  placePolicy?: PlacePolicy;
}

export interface PlaceMatch {
  /** The same for the same address in any file, so choices can be remembered under it. */
  key: string;
  /** The address as the file has it. */
  label: string;
  /** Null where the place cannot be found on the map. */
  position: Position | null;
  /** The known terminal that the place is, whatever was chosen. */
  match: { code: string; by: "code" | "postcode" | "name" | "coordinates" } | null;
  /** The nearest known terminal, as the crow flies. */
  nearest: { code: string; km: number } | null;
  /** The terminal that the choice `new` adds. */
  proposal: NewTerminal;
  /** The terminal that its rows go to, known or new. Null rejects them. */
  terminal: string | null;
  applied: "choice" | "match" | "nearest" | "new" | "rejected" | "unknown";
  /** What was mended or assumed, or why the place was not found. */
  note: string | null;
}
