import { z } from "zod";
import type { RoutingReport } from "@/lib/allocation/exchange/types";
import type { RoutedGroup, TourWorkload } from "@/lib/allocation/orders/types";
import type { Allocation, Core, MemberResult, Split, WaitSavings } from "@/lib/allocation/types";
import { schemaOf, TEXTS } from "@/lib/base/schema";
import type { AloneCost } from "@/lib/dispatch/route-alone";
import { RULES } from "@/lib/game/rules";
import type { Splits } from "@/lib/settlement/draw-up";
import { storedJson } from "./stored-json";

const INTERVAL = z.tuple([z.number(), z.number()]);
const GROUP = { members: TEXTS, savings: z.number() };

const SPLITS = {
  ruleVersion: z.int(),
  members: z.array(
    schemaOf<MemberResult>({
      code: z.string(),
      standAloneCost: z.number(),
      contribution: z.number(),
      weight: z.number(),
      contributionInterval: INTERVAL.optional(),
      weightInterval: INTERVAL.optional(),
    }),
  ),
  totalSavings: z.number(),
  routedAlone: z
    .array(
      schemaOf<AloneCost>({
        ...{ code: z.string(), cost: z.number(), tours: z.int(), km: z.number() },
        ...{ outsourced: z.int(), palletsCrossDocked: z.number() },
      }),
    )
    .optional(),
  splits: z.array(
    schemaOf<Split>({
      rule: z.enum(RULES),
      savings: z.array(z.number()),
      intervals: z.array(INTERVAL).optional(),
      kohlbergPassed: z.boolean().optional(),
      stability: z.discriminatedUnion("status", [
        z.object({ status: z.literal("stable") }),
        z.object({ status: z.literal("unstable"), maxShortfall: z.number(), blockingCoalition: TEXTS }),
        z.object({ status: z.literal("unproven"), shortfallBound: z.number().nullable() }),
      ]),
      notices: TEXTS,
    }),
  ),
};

const ALLOCATION = schemaOf<Allocation>({
  ...SPLITS,
  allianceCost: z.number(),
  sameDaySavings: z.number().optional(),
  sameDayStandAloneCost: z.number().optional(),
  savingsByWait: z
    .array(
      schemaOf<WaitSavings>({
        maxWait: z.int().nullable(),
        standAloneCost: z.number(),
        allianceCost: z.number(),
        savings: z.number(),
      }),
    )
    .optional(),
  everyCoalitionPriced: z.boolean(),
  costsExact: z.boolean(),
  routing: schemaOf<RoutingReport>({
    method: z.enum(["exact", "heuristic"]),
    lowerBound: z.number(),
    directCost: z.number(),
    standAloneExact: z.boolean(),
    groupsPriced: z.int(),
    groupsExact: z.int(),
  }).optional(),
  groups: z
    .array(schemaOf<RoutedGroup>({ members: TEXTS, orders: z.int(), trucks: z.int(), cost: z.number() }))
    .optional(),
  workloads: z
    .array(
      schemaOf<TourWorkload>({
        code: z.string(),
        tours: z.int(),
        km: z.number(),
        outsourced: z.int(),
        cost: z.number(),
      }),
    )
    .optional(),
  seedSpread: z.array(z.number()).optional(),
  unavailable: z.array(z.object({ rule: z.enum(RULES), reason: z.string() })),
  core: schemaOf<Core>({
    empty: z.boolean().nullable(),
    epsilon: z.number().nullable(),
    largestStable: z.object({ ...GROUP, exact: z.boolean() }).optional(),
    conflict: z.array(z.object({ ...GROUP, weight: z.number() })).optional(),
  }),
  binding: z.array(z.object(GROUP)),
  bindingCount: z.int().optional(),
  notices: TEXTS,
});

export const STORED_ALLOCATION = storedJson("split", ALLOCATION);

/** The part of an allocation that the money depends on. */
export const STORED_SPLITS = storedJson("split", schemaOf<Splits>(SPLITS));

export const STORED_COMPARISON = storedJson("what-if's result", z.object({ before: ALLOCATION, after: ALLOCATION }));

/** Version 1 is the bare list. */
export const STORED_COALITIONS = storedJson(
  "list of priced groups",
  z.object({ coalitions: z.array(z.object({ members: TEXTS, cost: z.number() })) }),
  [(coalitions) => ({ coalitions })],
);
