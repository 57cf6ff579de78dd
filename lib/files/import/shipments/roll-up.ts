import { byCode, compareCodes } from "@/lib/base/codes";
import { count, listOf } from "@/lib/text/format";
import { isDoubtful } from "../../places/doubts";
import { matchPlaces, type Place } from "../../places/match-places";
import { COUNTRIES } from "../../places/regions";
import { Faults, quote } from "../../read/faults";
import { ask, type InputFile, type ReadOptions } from "../../read/input";
import { MAX_TERMINALS } from "../../read/limits";
import { gather } from "../reading";
import { distanceWarnings } from "./distance-warnings";
import { LaneTotals } from "./lane-totals";
import { factorsOf, MICRO } from "./loads";
import { readShipments } from "./read-shipments";
import {
  DEFAULT_LOAD_FACTORS,
  REJECTION_LABELS,
  type RejectedShipment,
  type RejectionKind,
  type RollUp,
  type Shipment,
  type ShipmentOptions,
} from "./types";

type Lanes = Pick<RollUp, "used" | "periods" | "places" | "newTerminals" | "newCarriers" | "warnings" | "factors">;

type Refusal = Pick<RejectedShipment, "kind" | "field" | "reason">;

/** Puts a shipment on its lane, or says why it has none. */
function addToLane(shipment: Shipment, places: readonly Place[], totals: LaneTotals): Refusal | null {
  const [from, to] = [places[shipment.origin], places[shipment.destination]];
  if (from.terminal === null || to.terminal === null) {
    const [field, { label, note, applied }] = from.terminal === null ? ["origin", from] : ["destination", to];
    return {
      kind: "place",
      field,
      reason: `${field}: ${quote(label)} ${applied === "unknown" ? "was not found" : "is left out"}${note ? `: ${note}` : ""}`,
    };
  }
  if (from.terminal === to.terminal) {
    const cause =
      from === to
        ? `it leads from ${quote(from.label)} to itself`
        : `both ends belong to the terminal ${quote(from.terminal)}`;
    return { kind: "sameTerminal", field: "destination", reason: cause };
  }
  const kind = totals.add(shipment, from.terminal, to.terminal);
  return kind && { kind, field: null, reason: `it takes its lane's ${kind} past the limit` };
}

function tellOfPlaces(name: string, places: readonly Place[], options: ReadOptions): void {
  const tell = (noted: Place[], most: number): void => {
    const examples = listOf(
      noted.map(({ label, note }) => `${quote(label)} (${note})`),
      most,
    );
    if (noted.length > 0) options.onNotice?.(`${name}: check ${count(noted.length, "place")}: ${examples}.`);
  };
  tell(places.filter(isDoubtful), Infinity);
  tell(
    places.filter((place) => place.terminal !== null && place.note !== null && !isDoubtful(place)),
    4,
  );
  const stateless = places.find(({ needsCountry, applied }) => needsCountry && applied === "unknown");
  if (!stateless) return;
  const names = new Intl.DisplayNames("en", { type: "region" });
  const choices = COUNTRIES.map((value) => ({ value, label: names.of(value) ?? value }));
  ask({ setting: "country", question: `In which country is ${quote(stateless.label)}?`, choices }, options);
}

function rollUp(
  file: InputFile,
  options: ShipmentOptions & ReadOptions,
  reject: (row: RejectedShipment) => void,
): Lanes {
  const factors = factorsOf(options);
  const { shipments, addresses } = readShipments(file, options, factors, reject);
  const room = Math.max(0, MAX_TERMINALS - (options.terminalCount ?? options.terminals.length));
  const { places, newTerminals } = matchPlaces(addresses, options, room);
  if (newTerminals.length > room) {
    const fix = "Let places join a terminal from further away, or reject those that have none.";
    new Faults(file.name).stop({
      cause: `with the new ones there would be more than ${count(MAX_TERMINALS, "terminal")}, which is the limit. ${fix}`,
    });
  }
  tellOfPlaces(file.name, places, options);

  const totals = new LaneTotals(options.periods === "months" ? [] : options.periods);
  const used = shipments.filter((shipment) => {
    const refusal = addToLane(shipment, places, totals);
    if (refusal) reject({ ...refusal, row: shipment.row, cells: JSON.parse(shipment.cells) as string[] });
    else
      options.onShipment?.(
        shipment.day,
        shipment.microPallets / MICRO,
        places[shipment.origin].position,
        places[shipment.destination].position,
      );
    return !refusal;
  });
  const { partlyPriced } = totals;
  if (partlyPriced > 0)
    options.onNotice?.(
      `${file.name}: no revenue is given for ${count(partlyPriced, "lane")} on which some shipments have none.`,
    );

  const periods = totals.periods();
  const lanes = periods.flatMap((period) => period.lanes);
  const ends = new Set(lanes.flatMap(({ origin, destination }) => [origin, destination]));
  const known = new Set([options.ownCarrier, ...options.carriers.map(({ code }) => code)]);
  return {
    used: used.length,
    periods,
    places: places
      .map(({ key, label, position, match, nearest, proposal, terminal, applied, note }, at) => ({
        key,
        label,
        rows: addresses[at].rows,
        position,
        match,
        nearest,
        proposal,
        terminal,
        applied,
        note,
      }))
      .sort((a, b) => b.rows - a.rows || compareCodes(a.key, b.key)),
    newTerminals: newTerminals.filter(({ code }) => ends.has(code)).sort(byCode),
    newCarriers: [...new Set(lanes.map(({ carrier }) => carrier))]
      .filter((code) => !known.has(code))
      .sort(compareCodes),
    warnings: distanceWarnings(used, places),
    factors,
  };
}

function countByKind(rejected: readonly RejectedShipment[]): RollUp["rejectedCounts"] {
  const counts = new Map<RejectionKind, number>();
  for (const { kind } of rejected) counts.set(kind, (counts.get(kind) ?? 0) + 1);
  return [...counts]
    .map(([kind, rows]) => ({ kind, label: REJECTION_LABELS[kind], rows }))
    .sort((a, b) => b.rows - a.rows);
}

/**
 * Rolls a list of shipments up into each period's lanes. The same file and options give the same result, so a preview
 * can be worked out again when it is applied. It blocks its thread throughout. Bad input never throws.
 */
export function rollUpShipments(file: InputFile, options: ShipmentOptions): RollUp {
  const { result, ...reading } = gather((listeners) =>
    rollUp(file, { ...options, ...listeners }, listeners.onRejected),
  );
  const rejected = reading.rejected as RejectedShipment[];
  const nothing: Lanes = {
    used: 0,
    periods: [],
    places: [],
    newTerminals: [],
    newCarriers: [],
    warnings: [],
    factors: DEFAULT_LOAD_FACTORS,
  };
  return { ...reading, ...(result ?? nothing), rejected, rejectedCounts: countByKind(rejected) };
}
