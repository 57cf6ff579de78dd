import { digestOf } from "@/lib/digest";
import type { Network } from "@/lib/network/types";
import type { Game } from "@/lib/settlement/inputs";
import { getAlliance } from "../alliance/get-alliance";
import { membersOf } from "../carriers/membership";
import type { Tx } from "../db";
import type { Period } from "../generated/client";
import { toLane } from "../lane-fields";
import { contractedLanesOf } from "../reports/report-lanes";
import { loadGeography } from "../terminals/load-geography";
import { tariffOf, termsOn } from "../terms/terms-view";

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
