import { allocate } from "@/lib/allocation/allocate";
import type { AllocateOptions } from "@/lib/allocation/calculation";
import { sortedCodes, byCode } from "@/lib/base/codes";
import { type DayRange, monthOf, type Day, addDays } from "@/lib/base/dates";
import { AppError } from "@/lib/base/errors";
import { groupBy } from "@/lib/base/group-by";
import { roundSplit } from "@/lib/base/money";
import { WEEKDAYS, weekdayOf } from "@/lib/base/weekdays";
import type { Rule } from "@/lib/game/rules";
import { total } from "@/lib/game/vectors";
import type { Explanation } from "@/lib/network/plan/types";
import { listOf } from "@/lib/text/format";
import { type PricedMonth, priceMonth } from "./price-months";
import { monthsOf } from "./read-firms";
import { routeSample } from "./route-sample";
import {
  type FirmFreight,
  type FirmResult,
  MAX_STUDY_FIRMS,
  MAX_STUDY_MONTHS,
  type StudyInput,
  type StudyResult,
} from "./types";

const COMPARED: Rule[] = ["proportional", "shapley", "nucleolus"];
const DAYS_A_MONTH = 365.25 / 12;
/** Lists that cover this much of their calendar months stand for those months whole. */
const NEARLY_WHOLE = 0.8;
/** A month with less than this part of the busiest one's departures holds only stray dates. */
const STRAY = 0.05;
/** More of a list's rows than this, left out, are warned of. */
const FEW_ROWS = 0.05;
/** A list with fewer of all the lists' weeks than this covers another time. */
const MOST_WEEKS = 0.6;
const PRICING = 0.5;

function spanOf(lanes: FirmFreight["lanes"]): DayRange {
  const days = sortedCodes(lanes.flatMap(({ date, month }) => date ?? [month, monthOf(month).endsOn]));
  return { startsOn: days[0], endsOn: days[days.length - 1] };
}

/** The Mondays of the weeks with freight. An undated lane runs all through its month. */
function weeksOf(lanes: FirmFreight["lanes"]): Set<Day> {
  const days = new Set(
    lanes.flatMap(({ date, month }) => date ?? [3, 10, 17, 24].map((later) => addDays(month, later))),
  );
  return new Set([...days].map((day) => addDays(day, 1 - weekdayOf(day))));
}

/** The months with freight, apart from those that hold only stray dates. */
function sortMonths(lanes: FirmFreight["lanes"]): { real: Day[]; stray: Day[] } {
  const months = [...groupBy(lanes, ({ month }) => month)];
  const least = STRAY * Math.max(...months.map(([, own]) => own.length));
  const having = (isReal: boolean): Day[] =>
    months.filter(([, own]) => own.length >= least === isReal).map(([month]) => month);
  return { real: having(true), stray: having(false) };
}

/** In months. Only weeks with freight count, so that a mistyped date does not stretch the time. */
function lengthOf(lanes: FirmFreight["lanes"]): number {
  const months = sortMonths(lanes).real.length;
  const covered = (7 * weeksOf(lanes).size) / DAYS_A_MONTH;
  return covered >= NEARLY_WHOLE * months ? months : covered;
}

/** A firm's lanes over all months. A weekday is a lane's if it ran on that day in most weeks. */
function lanesOver({ lanes }: FirmFreight, capacity: number): FirmResult["lanes"] {
  const weeks = (lengthOf(lanes) * DAYS_A_MONTH) / 7;
  return [...groupBy(lanes, ({ origin, destination }) => `${origin}+${destination}`).values()]
    .map((rows) => ({
      ...{ origin: rows[0].origin, destination: rows[0].destination, days: total(rows.map(({ trips }) => trips)) },
      pallets: Math.round(100 * total(rows.map(({ pallets, trips }) => pallets ?? trips * capacity))) / 100,
      weekdays: WEEKDAYS.filter((day) => rows.filter(({ date }) => date && weekdayOf(date) === day).length > weeks / 2),
    }))
    .sort((a, b) => b.pallets - a.pallets);
}

function checkFirms(firms: readonly FirmFreight[], months: readonly Day[]): void {
  const refusal =
    firms.length < 2
      ? "A study needs the freight of at least two firms."
      : firms.length > MAX_STUDY_FIRMS
        ? `A study can have at most ${MAX_STUDY_FIRMS} firms, and this one has ${firms.length}. In a larger alliance, try a candidate as a what-if.`
        : months.length > MAX_STUDY_MONTHS &&
          `The lists cover ${months.length} months, from ${months[0]}, and a study can take ${MAX_STUDY_MONTHS}. Check their dates.`;
  if (refusal) throw new AppError("invalid", refusal);
}

function coverageNotices(firms: readonly FirmFreight[]): string[] {
  const all = firms.flatMap(({ lanes }) => lanes);
  const naming = (isAffected: (firm: FirmFreight) => boolean, say: (names: string) => string): string[] => {
    const names = firms.filter(isAffected).map(({ name }) => name);
    return names.length > 0 ? [say(listOf(names, MAX_STUDY_FIRMS))] : [];
  };
  const [{ real, stray }, weeks] = [sortMonths(all), weeksOf(all).size];
  const lacksMonth = (firm: FirmFreight): boolean => {
    const own = monthsOf([firm]);
    return real.some((month) => !own.includes(month));
  };
  return [
    ...naming(
      (firm) => lacksMonth(firm) || weeksOf(firm.lanes).size < MOST_WEEKS * weeks,
      (names) =>
        `The lists do not all cover the same months and weeks. Freight is missing in some for ${names}, so the savings and those shares are too low.`,
    ),
    ...naming(
      ({ unusedRows = 0 }) => unusedRows > FEW_ROWS,
      (names) =>
        `More than one row in twenty could not be used of ${names}, so the savings and those shares are too low.`,
    ),
    ...(stray.length > 0
      ? [
          `Hardly any freight lies in ${listOf(sortedCodes(stray).map((month) => month.slice(0, 7)))}. Check those dates.`,
        ]
      : []),
  ];
}

/** What these firms would save together. Each month is priced by itself, and the sums are split. */
export async function computeStudy(input: StudyInput, options: AllocateOptions = {}): Promise<StudyResult> {
  const firms = input.firms.filter(({ lanes }) => lanes.length > 0).sort(byCode);
  const [codes, firstDays] = [firms.map(({ code }) => code), monthsOf(firms)];
  checkFirms(firms, firstDays);
  const quietly = { ...options, onProgress: undefined };
  const months: PricedMonth[] = [];
  for (const month of firstDays) {
    const stage = `Pricing month ${months.length + 1} of ${firstDays.length}`;
    options.onProgress?.({ stage, fraction: (PRICING * months.length) / firstDays.length });
    months.push(await priceMonth(input, codes, month, quietly));
  }
  const over = (figure: (month: PricedMonth) => number): number => Math.round(total(months.map(figure)));
  const costs = months[0].costs.map((_, mask) => over((month) => month.costs[mask]));
  const source = { kind: "table" as const, table: { members: codes, costs } };
  const { allocation } = await allocate({ source, rule: "wrsm", compare: COMPARED }, quietly);
  const sample = await routeSample(
    { ...input, firms },
    {
      ...options,
      onProgress: ({ stage, fraction }) =>
        options.onProgress?.({ stage, fraction: PRICING + fraction * (1 - PRICING) }),
    },
  );

  const { totalSavings, allianceCost, splits, core } = allocation;
  const shares = splits.map(({ savings }) =>
    roundSplit(
      BigInt(totalSavings),
      codes.map((code, at) => ({ code, weight: savings[at] })),
    ),
  );
  const driven = (km: "loadedKm" | "emptyKm", code?: string): StudyResult["emptyKm"] => {
    const of = ({ plan }: PricedMonth): Explanation | undefined =>
      code ? plan.members.find((member) => member.code === code)?.explanation : plan.explanation;
    return {
      alone: over((month) => of(month)?.alone[km] ?? 0),
      together: over((month) => of(month)?.together[km] ?? 0),
    };
  };
  const lanes = firms.flatMap((firm) => firm.lanes);
  const used = new Set(lanes.flatMap(({ origin, destination }) => [origin, destination]));
  return {
    ...{ span: spanOf(lanes), length: lengthOf(lanes), terms: input.terms, totalSavings },
    standAloneCost: allianceCost + totalSavings,
    sources: {
      pooling: over(({ plan }) => plan.explanation.savings.pooling),
      backhauls: over(({ plan }) => plan.explanation.savings.backhauls),
    },
    ...{ loadedKm: driven("loadedKm"), emptyKm: driven("emptyKm") },
    months: months.map(({ startsOn, endsOn, plan }) => ({ startsOn, endsOn, savings: plan.explanation.savings.total })),
    byWait: months[0].byWait.map((_, wait) => over(({ byWait }) => byWait[wait])),
    rules: splits.map(({ rule, stability }) => ({ rule, isStable: stability.status === "stable" })),
    largestStable: core.largestStable?.members ?? null,
    firms: firms.map((firm, at) => {
      const [alone, loaded, empty] = [costs[1 << at], driven("loadedKm", firm.code), driven("emptyKm", firm.code)];
      const emptyShare = (side: "alone" | "together"): number => empty[side] / (loaded[side] + empty[side] || 1);
      return {
        ...{ code: firm.code, name: firm.name, shipments: firm.shipments.length, places: firm.places },
        ...{
          standAloneCost: alone,
          monthlyCost: Math.round(alone / lengthOf(firm.lanes)),
          statedCost: firm.statedCost,
        },
        shares: shares.map((split) => Number(split[at])),
        adds: alone + costs[costs.length - 1 - (1 << at)] - allianceCost,
        byMonth: months.map((month) => month.costs[1 << at]),
        emptyShare: { alone: emptyShare("alone"), together: emptyShare("together") },
        sample: sample?.byFirm.get(firm.code) ?? null,
        lanes: lanesOver(firm, input.terms.capacity),
      };
    }),
    sample: sample?.whole ?? null,
    terminals: input.terminals.filter(({ code }) => used.has(code)),
    notices: coverageNotices(firms),
  };
}
