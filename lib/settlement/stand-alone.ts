import { groupBy } from "@/lib/base/group-by";
import type { Money } from "@/lib/base/money";
import { range, total } from "@/lib/game/vectors";
import { apportion } from "@/lib/network/plan/apportion";
import type { LoadedLink, EmptyRun, Picture, MemberPlan } from "@/lib/network/plan/types";
import { ratesOf } from "@/lib/network/tariff";
import type { Formats } from "@/lib/text/format";
import { spread } from "./reported-lanes";
import type { Prices } from "./sources/cost-source";

/** What one member would drive on one link by itself. */
export interface StandAloneLane extends LoadedLink {
  /** From 0 to 1. */
  fill: number;
  loadedKm: number;
  /** Its part of the empty runs that leave from its destination. */
  emptyKm: number;
  loadedCost: Money;
  emptyCost: Money;
}

/** The lanes and the handling sum to `total`, which is the stand-alone cost on the statement. */
export interface StandAloneCost {
  /** The costliest first. */
  lanes: StandAloneLane[];
  emptyRuns: EmptyRun[];
  /** Pallets that would change truck at the member's own points. */
  handling: { pallets: number; cost: Money };
  total: Money;
}

/** Metres of empty running for each link. A truck that goes straight back is its link's own; the rest are shared. */
function emptyMetresOf({ links, emptyRuns }: Picture): number[] {
  const metres = links.map(() => 0);
  const unmatched = links.map(({ trucks }) => trucks);
  const arriving = groupBy(range(links.length), (at) => links[at].destination);
  const onward = emptyRuns.map(({ origin, destination, km, trucks }) => {
    const back = arriving.get(origin)?.find((at) => links[at].origin === destination);
    const returning = back === undefined ? 0 : Math.min(trucks, unmatched[back]);
    if (back !== undefined) {
      metres[back] += returning * Math.round(km * 1000);
      unmatched[back] -= returning;
    }
    return { origin, metres: (trucks - returning) * Math.round(km * 1000) };
  });
  for (const run of onward) {
    const sharing = arriving.get(run.origin) ?? [];
    spread(
      run.metres,
      sharing.map((at) => unmatched[at]),
    ).forEach((part, index) => (metres[sharing[index]] += part));
  }
  return metres;
}

export function breakDownStandAlone(member: MemberPlan, { tariff, currencyDigits }: Prices): StandAloneCost {
  const { links, emptyRuns } = member.alone;
  const rates = ratesOf(tariff, currencyDigits);
  const emptyMetres = emptyMetresOf(member.alone);
  const loadedMetres = links.map(({ km, trucks }) => trucks * Math.round(km * 1000));
  // Freight that changes truck is on two links.
  const hundredths = (parts: { pallets: number }[]): number =>
    total(parts.map(({ pallets }) => Math.round(100 * pallets)));
  const handled = hundredths(links) - hundredths(member.lanes);

  const weights = [
    ...loadedMetres.map((metres) => BigInt(metres) * rates.loaded),
    ...emptyMetres.map((metres) => BigInt(metres) * rates.empty),
    BigInt(10 * handled) * rates.handling,
  ];
  const costs = apportion(member.standAloneCost, weights).map(BigInt);
  const lanes = links.map((link, at) => ({
    ...link,
    fill: link.trucks > 0 ? link.pallets / (link.trucks * tariff.capacity) : 0,
    loadedKm: loadedMetres[at] / 1000,
    emptyKm: emptyMetres[at] / 1000,
    loadedCost: costs[at],
    emptyCost: costs[links.length + at],
  }));
  return {
    lanes: lanes.sort((a, b) => Number(b.loadedCost + b.emptyCost - a.loadedCost - a.emptyCost)),
    emptyRuns,
    handling: { pallets: handled / 100, cost: costs[2 * links.length] },
    total: BigInt(member.standAloneCost),
  };
}

/** Below this fill no haulier sends a truck from A to B and nowhere else. */
const LEAST_LIKELY_FILL = 1 / 3;

/** Reasons to think that a stand-alone cost is above what the member would really spend. */
export function doubtStandAlone(
  { standAloneCost, revenue }: { standAloneCost: Money; revenue: Money | null },
  fill: number | undefined,
  { money, percent }: Formats,
): string[] {
  return [
    revenue !== null &&
      standAloneCost > revenue &&
      `The stand-alone cost of ${money(standAloneCost)} is more than the ${money(revenue)} that this freight earns.`,
    fill !== undefined &&
      fill < LEAST_LIKELY_FILL &&
      `Alone, the trucks would run only ${percent(fill)} full. A carrier with such small loads surely combines stops, which lanes do not count.`,
  ].filter((doubt) => doubt !== false);
}
