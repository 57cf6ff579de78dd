import type { Place } from "../../places/match-places";
import { kmBetween } from "../../places/terminal-index";
import type { DistanceWarning, Shipment } from "./types";

/** A postcode or town is placed at its middle, which can be this far from the dock. */
const SLACK_KM = 50;
/** No road is shorter than the straight line, and hardly any is three times as long. */
const [SHORTEST, LONGEST] = [0.9, 3];
/** Further than across North America or Europe. */
const BEYOND_ANY_ROAD_KM = 5_500;
const ISLANDS = ["HI", "PR", "VI", "GU"];

const inKm = (km: number): string => `${Math.round(km).toLocaleString("en")} km`;

function doubt(straight: number, stated: number | null, overseas: boolean): string | null {
  if (overseas || straight > BEYOND_ANY_ROAD_KM) return "no road joins them";
  if (stated === null) return null;
  return stated < SHORTEST * straight - SLACK_KM || stated > LONGEST * straight + SLACK_KM
    ? `the file says ${inKm(stated)}`
    : null;
}

/** One warning for each pair of places whose distance cannot be right, the commonest first. */
export function distanceWarnings(shipments: readonly Shipment[], places: readonly Place[]): DistanceWarning[] {
  const straightKms = new Map<number, number | null>();
  const warnings = new Map<number, DistanceWarning>();
  const islands = places.map(({ location }) => ISLANDS.find((state) => state === location?.state));
  for (const { origin, destination, km, row } of shipments) {
    const [from, to] = [places[origin], places[destination]];
    const pair = origin * places.length + destination;
    const straight = straightKms.get(pair) ?? (from.position && to.position && kmBetween(from.position, to.position));
    straightKms.set(pair, straight);
    const overseas = from.location !== null && to.location !== null && islands[origin] !== islands[destination];
    const cause = straight === null ? null : doubt(straight, km, overseas);
    if (straight === null || cause === null) continue;

    const warning = warnings.get(pair) ?? {
      origin: from.label,
      destination: to.label,
      straightKm: Math.round(straight),
      statedKm: km === null ? null : Math.round(km),
      firstRow: row,
      rows: 0,
      message: `${from.label} and ${to.label} lie ${inKm(straight)} apart, but ${cause}.`,
    };
    warning.rows++;
    warnings.set(pair, warning);
  }
  return [...warnings.values()].sort((a, b) => b.rows - a.rows || a.firstRow - b.firstRow);
}
