import { z } from "zod";
import type { DayRange } from "@/lib/base/dates";
import { schemaOf, TEXTS } from "@/lib/base/schema";
import type { LanePromise } from "@/lib/dispatch/lane-plan";
import { UNTAKEN_REASONS } from "@/lib/dispatch/names";
import type { MemberChanges } from "@/lib/dispatch/plan-changes";
import type { DispatchFigures, Workings, PeriodSchedule } from "@/lib/dispatch/plan-dispatch";
import type { AloneSchedule } from "@/lib/dispatch/route-alone";
import {
  type Cargo,
  LOAD_LEGS,
  type UntakenReason,
  type TruckTour,
  type Haul,
  type UntakenHaul,
  type DayShipment,
} from "@/lib/dispatch/types";
import type { Order, TourStep } from "@/lib/routing/types";
import { ROUTED_ORDER_FIELDS } from "@/lib/settlement/orders/schemas";
import { storedJson } from "./stored-json";

const ORDER = schemaOf<Order>(ROUTED_ORDER_FIELDS);

const HAUL_FIELDS = {
  ...ROUTED_ORDER_FIELDS,
  cargo: z.array(
    schemaOf<Cargo>({ carrier: z.string(), reference: z.string(), leg: z.enum(LOAD_LEGS), pallets: z.number() }),
  ),
};

const SPAN = { start: z.string(), end: z.string(), place: z.string() };

const STEPS: z.ZodType<TourStep[]> = z.array(
  z.discriminatedUnion("kind", [
    z.object({ kind: z.literal("drive"), ...SPAN }),
    z.object({ kind: z.enum(["pickup", "delivery"]), order: z.string(), ...SPAN }),
  ]),
);

export const UNTAKEN_REASON = z.enum(Object.keys(UNTAKEN_REASONS) as UntakenReason[]);

const SCHEDULE = {
  tours: z.array(
    schemaOf<TruckTour>({
      ...{ id: z.string().optional(), carrier: z.string(), depot: z.string(), truck: z.int(), km: z.number() },
      steps: STEPS,
      hauls: z.array(schemaOf<Haul>(HAUL_FIELDS)),
    }),
  ),
  untaken: z.array(schemaOf<UntakenHaul>({ ...HAUL_FIELDS, reason: UNTAKEN_REASON })),
};

const VIAS = z.record(z.string(), z.string());
const LANE_COSTS = { standAloneCost: z.number(), allianceCost: z.number() };

const FIGURES = schemaOf<DispatchFigures>({
  members: z.array(
    z.object({ code: z.string(), alone: z.number(), tours: z.int(), km: z.number(), workload: z.number() }),
  ),
  together: z.number(),
  lanes: z.object(LANE_COSTS).nullable(),
});

export interface TourRoute {
  steps: TourStep[];
  hauls: Order[];
}

/** What a plan says of itself, for as long as it is the latest. */
export interface PlanSummary {
  days: DayRange;
  /** One for each period that the days touch. */
  figures: DispatchFigures[];
  changes: MemberChanges[];
}

export const STORED_ORDER = storedJson("order", ORDER);

export const STORED_ROUTE = storedJson("tour", schemaOf<TourRoute>({ steps: STEPS, hauls: z.array(ORDER) }));

export const STORED_PLAN_SUMMARY = storedJson(
  "plan's summary",
  schemaOf<PlanSummary>({
    days: z.object({ startsOn: z.iso.date(), endsOn: z.iso.date() }),
    figures: z.array(FIGURES),
    changes: z.array(
      schemaOf<MemberChanges>({
        ...{ code: z.string(), offered: z.int(), withdrawn: TEXTS, reloaded: TEXTS },
        ...{ freightMoves: z.boolean(), untaken: z.int() },
      }),
    ),
  }),
);

export const STORED_WORKINGS = storedJson(
  "plan's workings",
  schemaOf<Workings>({
    alone: z.record(z.string(), z.number()),
    promises: z.record(z.string(), schemaOf<LanePromise>({ vias: VIAS, ...LANE_COSTS })),
  }),
);

export const STORED_PROPOSAL = storedJson(
  "proposed plan",
  z.object({
    periods: z.array(
      schemaOf<PeriodSchedule>({
        ...{ ...SCHEDULE, periodId: z.string(), figures: FIGURES },
        shipments: z.array(
          schemaOf<DayShipment>({
            ...{ carrier: z.string(), reference: z.string(), day: z.iso.date(), pallets: z.number() },
            ...{ origin: z.string(), destination: z.string(), via: z.string().nullish(), order: ORDER.optional() },
          }),
        ),
      }),
    ),
  }),
);

export const STORED_ALONE_TOURS = storedJson(
  "members' tours alone",
  z.object({ members: z.array(schemaOf<AloneSchedule>({ ...SCHEDULE, code: z.string(), vias: VIAS })) }),
);
