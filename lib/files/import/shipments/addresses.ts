import { addressKey } from "../../places/address";
import { positionIn, isNullIsland } from "../../places/coordinates";
import type { Address, Gazetteer } from "../../places/types";
import type { Faults } from "../../read/faults";
import { type Layout, unusedHeadings } from "../../read/header";
import { ask, type ReadOptions } from "../../read/input";
import { MAX_PLACES, tooMany } from "../../read/limits";
import type { Row } from "../../read/row";
import { type End, ENDS, type EndColumn } from "./columns";

const LONGEST_PART = 200;

function endColumns(
  end: End,
): Record<"text" | "city" | "state" | "postcode" | "country" | "latitude" | "longitude", EndColumn<End>> {
  return {
    text: end,
    city: `${end}_city`,
    state: `${end}_state`,
    postcode: `${end}_postcode`,
    country: `${end}_country`,
    latitude: `${end}_latitude`,
    longitude: `${end}_longitude`,
  };
}

const COLUMNS = { origin: endColumns("origin"), destination: endColumns("destination") };

/** Each end needs some column that can name a place. */
export function checkEnds<Name extends string>(
  layout: Layout<Name | EndColumn<End>>,
  options: ReadOptions & Gazetteer,
  faults: Faults,
): void {
  const has = (column: EndColumn<End>): boolean => layout.positions.has(column);
  for (const end of ENDS) {
    const { text, city, postcode, latitude, longitude } = COLUMNS[end];
    if ([text, city, postcode].some(has) || (has(latitude) && has(longitude))) continue;
    if (end === "origin" && options.depot) continue;
    const choices = unusedHeadings(layout).map((heading) => ({ value: heading, label: heading }));
    const hint = ask({ setting: "mapping", field: end, question: `Which column holds the ${end}?`, choices }, options);
    const depot = end === "origin" ? (options.hints?.depot ?? "If all leave from one depot, give its address.") : "";
    const cause = ["the header has no terminal, town, postcode or coordinates for it.", hint, depot]
      .filter(Boolean)
      .join(" ");
    faults.add({ row: layout.headerRow, column: end, cause });
  }
}

export function lacksEnd<Name extends string>(row: Row<Name | EndColumn<End>>, end: End): boolean {
  const { text, city, postcode, latitude } = COLUMNS[end];
  return [text, city, postcode, latitude].every((column) => row.text(column) === "");
}

export function readAddress<Name extends string>(
  row: Row<Name | EndColumn<End>>,
  end: End,
  { depot }: Gazetteer,
): Address | null {
  const columns = COLUMNS[end];
  const part = (name: keyof typeof columns): string => row.text(columns[name]).slice(0, LONGEST_PART);
  const [latitude, longitude] = [row.degrees(columns.latitude, 90), row.degrees(columns.longitude, 180)];
  const pair = positionIn(part("text"));
  const given = latitude === null || longitude === null ? pair : { latitude, longitude };
  const position =
    given && isNullIsland(given) ? row.note("0, 0 lies in the sea, so it was read as no position") : given;
  const address = {
    text: pair ? "" : part("text"),
    city: part("city"),
    state: part("state"),
    postcode: part("postcode"),
    country: part("country"),
    position,
  };
  if (address.text || address.city || address.postcode || position) return address;
  return end === "origin" && depot ? { ...address, text: depot, country: "" } : row.fault(end, "the place is missing");
}

/** The distinct addresses of a file, with how many rows name each. */
export class AddressBook {
  readonly entries: { address: Address; rows: number }[] = [];
  private readonly byKey = new Map<string, number>();
  /** Saves working out the key again for every row. */
  private readonly bySpelling = new Map<string, number>();

  constructor(private readonly faults: Faults) {}

  /** The positions of a row's two ends in `entries`. */
  enter(origin: Address, destination: Address): [origin: number, destination: number] {
    const [from, to] = [this.positionOf(origin), this.positionOf(destination)];
    this.entries[from].rows++;
    if (to !== from) this.entries[to].rows++;
    return [from, to];
  }

  private positionOf(address: Address): number {
    const spelling = JSON.stringify(address);
    const seen = this.bySpelling.get(spelling);
    if (seen !== undefined) return seen;
    const key = addressKey(address);
    const position = this.byKey.get(key) ?? this.entries.push({ address, rows: 0 }) - 1;
    if (position === MAX_PLACES) this.faults.stop({ cause: tooMany("different places", MAX_PLACES) });
    this.byKey.set(key, position);
    this.bySpelling.set(spelling, position);
    return position;
  }
}
