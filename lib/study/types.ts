import { z } from "zod";
import type { Day } from "@/lib/base/dates";
import { TEXTS } from "@/lib/base/schema";
import type { Units } from "@/lib/base/units";
import type { Position } from "@/lib/files/places/types";
import { RULES } from "@/lib/game/rules";
import type { Lane, Distance } from "@/lib/network/types";

// Plain JSON. Amounts are whole minor units, and distances are in the unit of the rates.

/** Every group of firms is priced for every month. */
export const MAX_STUDY_FIRMS = 16;
export const MAX_STUDY_MONTHS = 24;

const [words, figure] = [z.string(), z.number()];
const POSITION = { latitude: figure, longitude: figure };
const COSTS = z.object({ alone: figure, together: figure });

export const STUDY_TERMS = z.object({
  capacity: figure,
  loadedRate: words,
  emptyRate: words,
  maxWait: figure,
});

export type StudyTerms = z.infer<typeof STUDY_TERMS>;

export const USUAL_STUDY_TERMS: StudyTerms = { capacity: 33, loadedRate: "1.5", emptyRate: "1.2", maxWait: 0 };

const FIRM_RESULT = z.object({
  code: words,
  name: words,
  shipments: figure,
  standAloneCost: figure,
  /** In the order of the result's `rules`. */
  shares: z.array(figure),
  /** What the others would save less without it. */
  adds: figure,
  /** Its stand-alone cost and what it says it spends, both for a month of its own list. */
  monthlyCost: figure,
  statedCost: figure.nullable(),
  /** In the order of the result's `months`. */
  byMonth: z.array(figure),
  emptyShare: COSTS,
  /** Its stand-alone cost on the days that were routed, by lanes and on tours. */
  sample: z.object({ lanes: figure, tours: figure }).nullable(),
  /** The busiest first. */
  lanes: z.array(
    z.object({ origin: words, destination: words, pallets: figure, days: figure, weekdays: z.array(figure) }),
  ),
  /** Its terminals, under the names and at the positions that its own list gives them. */
  places: z.array(z.object({ code: words, name: words, ...POSITION })),
});

export const STUDY_RESULT = z.object({
  span: z.object({ startsOn: words, endsOn: words }),
  /** How many months that is, to work out monthly and yearly figures. */
  length: figure,
  terms: STUDY_TERMS,
  standAloneCost: figure,
  totalSavings: figure,
  sources: z.object({ pooling: figure, backhauls: figure }),
  loadedKm: COSTS,
  emptyKm: COSTS,
  months: z.array(z.object({ startsOn: words, endsOn: words, savings: figure })),
  /** For each longest wait from 0 days on. */
  byWait: z.array(figure),
  /** WRSM first. */
  rules: z.array(z.object({ rule: z.enum(RULES), isStable: z.boolean() })),
  /** Where no split of all the firms is stable. */
  largestStable: TEXTS.nullable(),
  firms: z.array(FIRM_RESULT),
  /** The same few days priced both ways. */
  sample: z.object({ startsOn: words, endsOn: words, shipments: figure, lanes: COSTS, tours: COSTS }).nullable(),
  terminals: z.array(z.object({ code: words, name: words, latitude: figure.nullable(), longitude: figure.nullable() })),
  notices: TEXTS,
});

export type StudyResult = z.infer<typeof STUDY_RESULT>;
export type FirmResult = StudyResult["firms"][number];

/** One row of a firm's list, with its own positions. */
export interface StudyShipment {
  day: Day;
  pallets: number;
  from: Position;
  to: Position;
}

export interface FirmFreight extends Pick<FirmResult, "code" | "name" | "statedCost" | "places"> {
  /** Dated rows, unless they come from a member's undated lanes. Each has the first day of its month. */
  lanes: (Lane & { month: Day })[];
  /** Empty for a member, which has only lanes. */
  shipments: StudyShipment[];
  /** The part of its list's rows that could not be used. */
  unusedRows?: number;
}

export interface StudyInput {
  firms: FirmFreight[];
  terminals: StudyResult["terminals"];
  distances: Distance[];
  terms: StudyTerms;
  roadFactor: number;
  units: Units;
  currencyDigits: number;
}

export const USUAL_ROAD_FACTOR = 1.2;
