import { differs, inFixedOrder } from "@/lib/base/digest";
import { RULE_NAMES } from "@/lib/game/rules";
import type { Formats } from "@/lib/text/format";
import type { SettlementInputs } from "./inputs";
import { waitName } from "./pooling";
import { sourceOf } from "./sources";
import { SOURCE_TRAITS } from "./sources/kinds";

/** All but what a correction never has: payments, and what it carries over from other settlements. */
function substance(inputs: SettlementInputs): object {
  const source = sourceOf(inputs.source).sorted(inputs.source);
  return { ...inputs, source, revision: null, paymentRoute: null, adjustments: null, dropped: null };
}

/** Whether two revisions rest on the same facts. The words below only describe; they decide nothing. */
export function isSameSubstance(before: SettlementInputs, after: SettlementInputs): boolean {
  return !differs(substance(before), substance(after));
}

export function isSameMember(before: SettlementInputs, after: SettlementInputs, code: string): boolean {
  const [old, now] = [before, after].map(({ members, source }) => [
    members.find((member) => member.code === code),
    inFixedOrder((sourceOf(source).lanes(source) ?? []).filter(({ carrier }) => carrier === code)),
    sourceOf(source)
      .orders(source)
      ?.filter(({ carrier }) => carrier === code),
  ]);
  return !differs(old, now);
}

/** What changed in one member's own report between two revisions, in words. */
export function memberChanges(
  before: SettlementInputs,
  after: SettlementInputs,
  code: string,
  formats: Formats,
): string[] {
  const [old, now] = [before, after].map(({ members }) => members.find((member) => member.code === code));
  if (!old || !now)
    return old === now ? [] : [now ? "It now takes part in this period." : "It no longer takes part in this period."];

  const km = ({ activity }: typeof now): string => formats.number(activity.loadedKm + activity.emptyKm);
  const cost = ({ reportedCost }: typeof now): string => formats.money(BigInt(reportedCost));
  const isSameKind = before.source.kind === after.source.kind;
  return [
    old.estimated && !now.estimated && "Its report replaced the estimate.",
    !old.estimated && now.estimated && "An estimate replaced its report.",
    old.reportedCost !== now.reportedCost && `Reported cost went from ${cost(old)} to ${cost(now)}.`,
    old.exchange?.rate !== now.exchange?.rate && "The exchange rate changed.",
    differs(old.activity, now.activity) &&
      `Reported activity changed: ${km(old)} ${formats.units.distance} before, ${km(now)} now.`,
    isSameKind && differs(old.tourActivity, now.tourActivity) && "Its reported tours or outsourcing changed.",
    ...(isSameKind ? sourceOf(after.source).memberChanges(before.source, after.source, code) : []),
    old.revenue !== now.revenue && "Revenue changed.",
  ].filter((change) => change !== false);
}

/** What changed for everyone. It names no member and no member's figure. */
export function commonChanges(before: SettlementInputs, after: SettlementInputs, formats: Formats): string[] {
  const [old, now] = [before.source, after.source];
  const wait = ({ tariff }: SettlementInputs): string => waitName(tariff.maxWait ?? null);
  const rates = ({ tariff }: SettlementInputs): object => ({ ...tariff, priceIndex: null, maxWait: null });
  const index = ({ tariff }: SettlementInputs): string => formats.number(Number(tariff.priceIndex));
  return [
    before.rule !== after.rule && `The rule went from ${RULE_NAMES[before.rule]} to ${RULE_NAMES[after.rule]}.`,
    differs(before.fixedShares, after.fixedShares) && "The fixed shares changed.",
    before.basis !== after.basis && "The basis of the cost borne changed.",
    index(before) !== index(after) && `The price index went from ${index(before)} to ${index(after)}.`,
    differs(rates(before), rates(after)) && "The tariff changed.",
    old.kind === now.kind && differs(before.tourTerms, after.tourTerms) && "The terms for tours changed.",
    before.basis === after.basis &&
      differs(before.alone, after.alone) &&
      "Fleets, docks or distances for tours changed.",
    wait(before) !== wait(after) && `The longest wait went from "${wait(before)}" to "${wait(after)}".`,
    ...(old.kind === now.kind
      ? sourceOf(now).commonChanges(old, now)
      : [`Costs now come from ${SOURCE_TRAITS[now.kind].phrase}.`]),
  ].filter((change) => change !== false);
}
