import { digestOf } from "@/lib/base/digest";
import type { Network } from "@/lib/network/types";
import { getAlliance } from "@/lib/server/core/alliance/get-alliance";
import type { Tx } from "@/lib/server/core/db";
import type { Period } from "@/lib/server/generated/client";
import { membersOf } from "@/lib/server/network/carriers/membership";
import { toLane } from "@/lib/server/network/lane-fields";
import { loadGeography } from "@/lib/server/network/terminals/load-geography";
import { tariffOf, termsOn } from "@/lib/server/network/terms/terms-view";
import type { Game } from "@/lib/settlement/inputs";
import { contractedLanesOf } from "../reports/report-lanes";

/** A period as its contracts foresee it, with a digest of what its plan depends on. Null without terms or lanes. */
export async function contractGame(
  tx: Tx,
  period: Period,
): Promise<{ game: Game; network: Network; digest: string } | null> {
  const terms = await termsOn(tx, period.startsOn);
  const members = await membersOf(tx, period);
  const contracted = await contractedLanesOf(
    tx,
    members.map(({ id }) => id),
    period,
  );
  const lanes = members.flatMap(({ id, code }) => contracted[id].map((lane) => toLane(code, lane)));
  if (!terms || lanes.length === 0) return null;
  const places = { ...(await loadGeography(tx, lanes)), lanes };
  const { currencyDigits, units } = await getAlliance(tx);
  const prices = { tariff: tariffOf(terms, period.priceIndex.toFixed(), units), currencyDigits };
  const network = { ...places, ...prices };
  return {
    network,
    digest: digestOf(network),
    game: { ...prices, rule: terms.rule, fixedShares: terms.fixedShares, source: { kind: "lanes", ...places } },
  };
}
