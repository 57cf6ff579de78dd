import { compareCodes } from "@/lib/base/codes";
import type { CarrierPlan, LoadedLink, Picture, RoundTrip, TruckPlan } from "./types";

function linksOf(roundTrips: readonly RoundTrip[], loaded: boolean): LoadedLink[] {
  const links = new Map<string, LoadedLink>();
  for (const { legs, count } of roundTrips) {
    for (const { origin, destination, km, pallets } of legs.filter((leg) => leg.loaded === loaded)) {
      const key = `${origin}+${destination}`;
      const link = links.get(key) ?? { origin, destination, km, trucks: 0, pallets: 0 };
      links.set(key, {
        ...link,
        trucks: link.trucks + count,
        pallets: Math.round(100 * (link.pallets + pallets)) / 100,
      });
    }
  }
  return [...links.values()].sort(
    (a, b) => compareCodes(a.origin, b.origin) || compareCodes(a.destination, b.destination),
  );
}

function pictureOfTrips(roundTrips: readonly RoundTrip[]): Picture {
  return {
    links: linksOf(roundTrips, true),
    emptyRuns: linksOf(roundTrips, false).map(({ origin, destination, km, trucks }) => ({
      origin,
      destination,
      km,
      trucks,
    })),
  };
}

/**
 * All that one carrier may see of a plan, or null if it has no freight in it. Rivals appear only as the drivers of its
 * own freight: its trucks show their total pallets, never whose they are.
 */
export function planForCarrier(plan: TruckPlan, code: string): CarrierPlan | null {
  const member = plan.members.find((other) => other.code === code);
  if (!member) return null;
  const roundTrips = plan.roundTrips.filter(({ carrier }) => carrier === code);
  return {
    ...member,
    roundTrips,
    handling: plan.handling.filter(({ carrier }) => carrier === code),
    together: pictureOfTrips(roundTrips),
    alliance: plan.explanation,
  };
}
