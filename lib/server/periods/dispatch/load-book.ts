import { type Day, toDay } from "@/lib/base/dates";
import { inFixedOrder } from "@/lib/base/digest";
import { groupBy } from "@/lib/base/group-by";
import type { DayShipment, DispatchBook } from "@/lib/dispatch/types";
import type { Fleet } from "@/lib/routing/types";
import { getAlliance } from "@/lib/server/core/alliance/get-alliance";
import type { Tx } from "@/lib/server/core/db";
import type { Carrier, Period } from "@/lib/server/generated/client";
import { rangeOf, membershipNear, membersOf } from "@/lib/server/network/carriers/membership";
import { loadDockHours } from "@/lib/server/network/docks/load-docks";
import { findFleets } from "@/lib/server/network/fleets/list-fleets";
import { type Sites, loadSites } from "@/lib/server/network/places/load-sites";
import { loadGeography } from "@/lib/server/network/terminals/load-geography";
import { termsOn, tariffOf } from "@/lib/server/network/terms/terms-view";
import { fleetsInPeriod, cutToMembership } from "@/lib/settlement/orders/kept-fleets";
import { tourPrices, tourTermsOf } from "@/lib/settlement/orders/tour-terms";
import { SOURCE_TRAITS } from "@/lib/settlement/sources/kinds";

/** The members' fleets on the period's days and a tour's length beyond, as far as their membership goes. */
export async function loadMemberFleets(tx: Tx, members: Carrier[], period: Period): Promise<Fleet[]> {
  const kept = groupBy(await findFleets(tx, {}), ({ carrierId }) => carrierId);
  const range = rangeOf(period);
  return members.flatMap((member) =>
    inFixedOrder(fleetsInPeriod(member.code, kept.get(member.id) ?? [], range)).flatMap((fleet) =>
      cutToMembership(fleet, membershipNear(member, range)),
    ),
  );
}

/** The places and listed legs for tours among these terminals and from these fleets' depots. */
export function loadLaneSites(
  tx: Tx,
  terminals: readonly { code: string }[],
  fleets: Fleet[],
  earlier?: Sites,
): Promise<Sites> {
  return loadSites(tx, { orders: terminals.map(({ code }) => ({ origin: code, destination: code })), fleets }, earlier);
}

/** What these shipments of a period are planned under. Null without terms. */
export async function loadDispatchBook(tx: Tx, period: Period, shipments: DayShipment[]): Promise<DispatchBook | null> {
  const terms = await termsOn(tx, period.startsOn);
  if (!terms) return null;
  const [{ units, currencyDigits }, members] = [await getAlliance(tx), await membersOf(tx, period)];
  const [fleets, priceIndex] = [await loadMemberFleets(tx, members, period), period.priceIndex.toFixed()];
  const common = {
    shipments,
    fleets,
    units,
    hours: terms.driverHours,
    ...tourPrices(tourTermsOf(terms), priceIndex, currencyDigits),
  };
  if (SOURCE_TRAITS[period.source].routesOrders)
    return { ...common, ...(await loadSites(tx, { orders: shipments, fleets })), round: terms.round, lanes: null };

  const { terminals } = await loadGeography(tx, shipments);
  const lanes = {
    terminals,
    tariff: tariffOf(terms, priceIndex, units),
    lastDays: lastDaysOf(members),
    docks: await loadDockHours(tx),
  };
  return { ...common, ...(await loadLaneSites(tx, terminals, fleets)), round: "week", lanes };
}

function lastDaysOf(members: Carrier[]): Record<string, Day> {
  return Object.fromEntries(members.flatMap(({ code, leftOn }) => (leftOn ? [[code, toDay(leftOn)]] : [])));
}
