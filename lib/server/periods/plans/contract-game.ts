import { digestOf } from "@/lib/base/digest";
import type { Network } from "@/lib/network/types";
import { getAlliance } from "@/lib/server/core/alliance/get-alliance";
import type { Tx } from "@/lib/server/core/db";
import type { Period } from "@/lib/server/generated/client";
import { membersOf, partMemberships, lastDaysSoonAfter } from "@/lib/server/network/carriers/membership";
import { loadGeography } from "@/lib/server/network/terminals/load-geography";
import { tariffOf, termsOn } from "@/lib/server/network/terms/terms-view";
import type { Game } from "@/lib/settlement/inputs";
import { hasWait } from "@/lib/settlement/pooling";
import { datedRowsOf, toLane, needingTrucks, type ReportedLane } from "@/lib/settlement/reported-lanes";
import { SOURCE_TRAITS } from "@/lib/settlement/sources/kinds";
import { contractedLanesOf } from "../reports/report-lanes";

/**
 * A period as its contracts foresee it, with a digest of what its plan depends on. Null without terms or lanes, or on orders.
 * `instead` gives other lanes for some carriers, by id.
 */
export async function contractGame(
  tx: Tx,
  period: Period,
  instead: Record<string, ReportedLane[]> = {},
): Promise<{ game: Game; network: Network; digest: string } | null> {
  if (SOURCE_TRAITS[period.source].routesOrders) return null;
  const terms = await termsOn(tx, period.startsOn);
  const members = await membersOf(tx, period);
  const contracted = { ...(await contractedLanesOf(tx, members, period)), ...instead };
  const isByDay = hasWait(terms);
  const rows = members.flatMap(({ id, code }) => contracted[id].flatMap(datedRowsOf).map((row) => toLane(code, row)));
  const lanes = needingTrucks(rows, isByDay);
  if (!terms || lanes.length === 0) return null;
  const lastDays = isByDay && lastDaysSoonAfter(members, period);
  const places = {
    ...(await loadGeography(tx, lanes)),
    ...partMemberships(members, lanes, period),
    ...(lastDays && { lastDays }),
    lanes,
  };
  const { currencyDigits, units } = await getAlliance(tx);
  const prices = { tariff: tariffOf(terms, period.priceIndex.toFixed(), units), currencyDigits };
  const network = { ...places, ...prices };
  return {
    network,
    digest: digestOf(network),
    game: { ...prices, rule: terms.rule, fixedShares: terms.fixedShares, source: { kind: "lanes", ...places } },
  };
}
