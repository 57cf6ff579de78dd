import { type Formats, listOf, count } from "@/lib/text/format";
import { type StudyResult, MAX_STUDY_FIRMS, type FirmResult } from "./types";

// What a study's figures mean, in the words that its page, its PDFs and the command line share.

/** Where tours cost less than this part of what lanes do, the firms combine stops, and lanes overstate their costs. */
const COMBINES_STOPS = 0.8;
/** A modelled cost further than this from the stated one is warned of. */
const FAR_APART = 0.25;
/** A firm that adds less than this part of the savings hardly matters to the others. */
const ADDS_LITTLE = 0.02;

export function perYear({ length }: StudyResult, amount: number): number {
  return (12 * amount) / length;
}

/** An estimate has no cents. */
export function roughly(amount: number, formats: Formats): string {
  return formats.compactMoney(formats.major(amount));
}

export function fitsOrders({ sample }: StudyResult): boolean {
  return sample !== null && sample.tours.alone < COMBINES_STOPS * sample.lanes.alone;
}

export function sourceAdvice(result: StudyResult, formats: Formats): { title: string; text: string } {
  const { sample, totalSavings } = result;
  if (!sample)
    return {
      title: "Settle on lanes by the day",
      text: "Tours were not tried: that needs every firm's single shipments, in a week that they share. Lanes count a truck for each lane and shipping day, which overstates the cost of a firm that combines stops.",
    };
  const part = formats.percent(sample.tours.alone, sample.lanes.alone);
  if (sample.tours.alone * COMBINES_STOPS > sample.lanes.alone)
    return {
      title: "Settle on lanes by the day",
      text: `These firms load in many places far apart. Tours from the few where they load most would cost ${part} of what their lanes do, so routed orders would need their real depots.`,
    };
  if (!fitsOrders(result))
    return {
      title: "Settle on lanes by the day",
      text: `Combining stops would not make these firms much cheaper: on tours from their depots they cost ${part} of what their lanes do. So lanes describe them fairly, and need less data.`,
    };
  const saved = ({ alone, together }: typeof sample.tours): number => alone - together;
  const scale =
    saved(sample.lanes) > 0 ? totalSavings / saved(sample.lanes) : result.standAloneCost / sample.lanes.alone;
  return {
    title: "Settle on routed orders",
    text: `These firms can combine stops: on tours they cost only ${part} of what their lanes do, so the figures by lanes overstate their costs. Going by the days that were routed, expect to save about ${roughly(scale * saved(sample.tours), formats)} in these months, and not ${roughly(totalSavings, formats)}.`,
  };
}

export function stabilityFinding({ rules, largestStable, firms, totalSavings }: StudyResult): string {
  if (totalSavings === 0)
    return "There is nothing to share: these firms' freight neither runs together nor fills each other's empty runs.";
  if (rules[0].isStable) return "The WRSM split is stable: no smaller group of these firms would save more by leaving.";
  const names = firms.filter(({ code }) => largestStable?.includes(code)).map(({ name }) => name);
  const rest = names.length > 1 ? ` The largest group that holds together is ${listOf(names, MAX_STUDY_FIRMS)}.` : "";
  return `No split among all these firms is stable: some smaller group would always save more by leaving.${rest}`;
}

export function membershipFinding({ firms, totalSavings }: StudyResult): string {
  const minor = firms.filter(({ adds }) => adds < ADDS_LITTLE * totalSavings).map(({ name }) => name);
  if (totalSavings === 0) return "No firm adds to the others' savings.";
  return minor.length === 0
    ? "Every firm adds to the savings, so all of them should be in."
    : `The others would save almost as much without ${listOf(minor, MAX_STUDY_FIRMS)}. Having ${minor.length > 1 ? "them" : "it"} in does no harm, but gains little.`;
}

/** Null where the firm has stated nothing, or the two agree. */
export function costWarning({ monthlyCost, statedCost }: FirmResult, formats: Formats): string | null {
  if (!statedCost || Math.abs(monthlyCost / statedCost - 1) <= FAR_APART) return null;
  const gap = formats.percent(Math.abs(monthlyCost - statedCost), statedCost);
  return monthlyCost > statedCost
    ? `The model's cost is ${gap} above what the firm spends. It may combine stops or have backhauls that the list does not show, and would then save less.`
    : `The model's cost is ${gap} below what the firm spends. The rates may be too low, or the list may lack freight.`;
}

/** The savings under other rates. The trucks stay the same, so only the price of the km that are saved changes. */
export function savingsByRate({
  totalSavings,
  loadedKm,
  emptyKm,
  terms,
}: StudyResult): [label: string, savings: number][] {
  const [loaded, empty] = [loadedKm, emptyKm].map(({ alone, together }) => alone - together);
  const [loadedRate, emptyRate] = [Number(terms.loadedRate), Number(terms.emptyRate)];
  const at = (one: number, other: number): number =>
    Math.round((totalSavings * (one * loaded + other * empty)) / (loadedRate * loaded + emptyRate * empty || 1));
  return [
    ["Both rates 20% lower", at(0.8 * loadedRate, 0.8 * emptyRate)],
    ["Empty runs at half the rate", at(loadedRate, emptyRate / 2)],
    ["As assumed", totalSavings],
    ["Empty runs at the loaded rate", at(loadedRate, loadedRate)],
    ["Both rates 20% higher", at(1.2 * loadedRate, 1.2 * emptyRate)],
  ];
}

export function studyAssumptions({ terms }: StudyResult, formats: Formats): string {
  const unit = formats.units.distance === "km" ? "km" : "mile";
  const wait = terms.maxWait === 0 ? "leaves on its own day" : `may wait ${count(terms.maxWait, "day")} for a truck`;
  return `A truck holds ${terms.capacity} pallets, and costs ${formats.rate(terms.loadedRate)} a loaded ${unit} and ${formats.rate(terms.emptyRate)} an empty one. Freight ${wait}, alone as in the alliance.`;
}

export const STUDY_LIMITS =
  "This is a model and no promise. It counts only the freight in the lists, takes a row without pallets or weight for a full truck, joins places within 25 km of each other, and takes roads from straight lines. Lanes know no depots or driver hours, and a truck that takes a backhaul may have to wait for it.";
