import { compareCodes } from "@/lib/base/codes";
import type { OrderBook, Order, Fleet, Site } from "@/lib/routing/types";
import type { Tx } from "@/lib/server/core/db";
import { terminalsAmong, spotOfSite } from "@/lib/settlement/orders/spots";

export type Sites = Pick<OrderBook, "places" | "distances">;

/**
 * Just the places at which these orders and fleets stop, and the listed distances among them, in a fixed order. Those
 * that an `earlier` settlement had stay as they were then.
 */
export async function loadSites(
  tx: Tx,
  { orders, fleets }: { orders: readonly Pick<Order, "origin" | "destination">[]; fleets: readonly Fleet[] },
  earlier?: Sites,
): Promise<Sites> {
  const used = new Set([
    ...orders.flatMap(({ origin, destination }) => [origin, destination]),
    ...fleets.map(({ depot }) => depot),
  ]);
  const codes = terminalsAmong([...used].map(spotOfSite));
  const terminals = await tx.terminal.findMany({ where: { code: { in: codes } } });
  const known = new Map([...terminals, ...(earlier?.places ?? [])].map((place) => [place.code, place]));
  const places = [...used].sort(compareCodes).map((code) => {
    const { latitude, longitude } = known.get(code) ?? spotOfSite(code);
    return { code, latitude, longitude };
  });

  const old = new Set(earlier?.places.map(({ code }) => code));
  const listed = await tx.distance.findMany({ where: { origin: { in: codes }, destination: { in: codes } } });
  const distances = [
    ...(earlier?.distances ?? []).filter(({ origin, destination }) => used.has(origin) && used.has(destination)),
    ...listed.filter(({ origin, destination }) => !old.has(origin) || !old.has(destination)),
  ];
  return {
    places,
    distances: distances.sort((a, b) => compareCodes(a.origin, b.origin) || compareCodes(a.destination, b.destination)),
  };
}

export type NamedSite = Site & { name: string };

export async function loadNamedSites(tx: Tx, codes: readonly string[]): Promise<NamedSite[]> {
  const where = { code: { in: terminalsAmong(codes.map(spotOfSite)) } };
  const terminals = new Map((await tx.terminal.findMany({ where })).map((terminal) => [terminal.code, terminal]));
  return codes.map((code) => {
    const { name, latitude, longitude } = terminals.get(code) ?? spotOfSite(code);
    return { code, name, latitude, longitude };
  });
}

/** Returns what names a place by the router's code for it. */
export async function loadSiteNames(tx: Tx, codes: Iterable<string>): Promise<(code: string) => string> {
  const names = new Map((await loadNamedSites(tx, [...codes])).map(({ code, name }) => [code, name]));
  return (code) => names.get(code) ?? spotOfSite(code).name;
}
