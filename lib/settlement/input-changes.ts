import { canonicalJson } from "@/lib/base/digest";
import { RULE_NAMES } from "@/lib/game/rules";
import { count, type Formats } from "@/lib/text/format";
import type { SettlementInputs } from "./inputs";

const differs = (a: unknown, b: unknown): boolean => canonicalJson(a ?? null) !== canonicalJson(b ?? null);

function lanesOf({ source }: SettlementInputs, code: string): string[] {
  return source.kind === "lanes" ? source.lanes.filter((lane) => lane.carrier === code).map(canonicalJson) : [];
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
  const [oldLanes, lanes] = [lanesOf(before, code), lanesOf(after, code)];
  const changed = Math.max(
    ...[
      [oldLanes, lanes],
      [lanes, oldLanes],
    ].map(([some, others]) => some.filter((lane) => !others.includes(lane)).length),
  );
  const km = ({ activity }: typeof now): string => formats.number(activity.loadedKm + activity.emptyKm);
  const cost = ({ reportedCost }: typeof now): string => formats.money(BigInt(reportedCost));
  return [
    old.estimated && !now.estimated && "Its report replaced the estimate.",
    old.reportedCost !== now.reportedCost && `Reported cost went from ${cost(old)} to ${cost(now)}.`,
    differs(old.activity, now.activity) &&
      `Reported activity changed: ${km(old)} ${formats.units.distance} before, ${km(now)} now.`,
    before.source.kind === after.source.kind &&
      differs(oldLanes.toSorted(), lanes.toSorted()) &&
      `${count(changed || 1, "lane")} changed.`,
    old.revenue !== now.revenue && "Revenue changed.",
  ].filter((change) => change !== false);
}

/** What changed for everyone. It names no member and no member's figure. */
export function commonChanges(before: SettlementInputs, after: SettlementInputs, formats: Formats): string[] {
  const [old, now] = [before.source, after.source];
  const index = ({ tariff }: SettlementInputs): string => formats.number(Number(tariff.priceIndex));
  const isLanes = old.kind === "lanes" && now.kind === "lanes";
  return [
    before.rule !== after.rule && `The rule went from ${RULE_NAMES[before.rule]} to ${RULE_NAMES[after.rule]}.`,
    differs(before.fixedShares, after.fixedShares) && "The fixed shares changed.",
    before.basis !== after.basis && "The basis of the cost borne changed.",
    index(before) !== index(after) && `The price index went from ${index(before)} to ${index(after)}.`,
    differs({ ...before.tariff, priceIndex: "" }, { ...after.tariff, priceIndex: "" }) && "The tariff changed.",
    old.kind !== now.kind && `Costs now come from ${now.kind === "lanes" ? "the lanes" : "a table"}.`,
    old.kind === "table" && now.kind === "table" && old.digest !== now.digest && "The cost table was replaced.",
    isLanes && differs(old.terminals, now.terminals) && "The terminals changed.",
    isLanes && differs(old.distances, now.distances) && "The listed distances changed.",
  ].filter((change) => change !== false);
}
