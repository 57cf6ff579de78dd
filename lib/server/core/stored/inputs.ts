import { z } from "zod";
import { MINOR_UNITS, schemaOf, TEXTS } from "@/lib/base/schema";
import { UNITS } from "@/lib/base/units";
import type { DockHours } from "@/lib/dispatch/types";
import { RULES } from "@/lib/game/rules";
import type { Activity } from "@/lib/network/tariff";
import type { Tariff } from "@/lib/network/types";
import { DRIVER_HOURS } from "@/lib/routing/types";
import type { TourActivity } from "@/lib/settlement/cost-report";
import type { Figures } from "@/lib/settlement/draw-up";
import type { Exchange } from "@/lib/settlement/exchange";
import { BASES, type Game, type MemberInput, type RunSettings, type SettlementInputs } from "@/lib/settlement/inputs";
import { ROAD_FIELDS } from "@/lib/settlement/orders/schemas";
import { type TourTerms, APP_ROUNDS } from "@/lib/settlement/orders/tour-terms";
import { PAYMENT_ROUTES } from "@/lib/settlement/payments";
import type { AloneSetting } from "@/lib/settlement/record";
import { SOURCE_SCHEMA } from "@/lib/settlement/sources";
import { storedJson } from "./stored-json";

export const ACTIVITY_FIELDS = { loadedKm: z.number(), emptyKm: z.number(), palletsCrossDocked: z.number() };

const TERMS = {
  currencyDigits: z.int(),
  rule: z.enum(RULES),
  tariff: schemaOf<Tariff>({
    capacity: z.number(),
    loadedRate: z.string(),
    emptyRate: z.string(),
    handlingRate: z.string(),
    roadFactor: z.number(),
    detourLimit: z.number(),
    priceIndex: z.string(),
    maxWait: z.int().optional(),
  }),
  tourTerms: schemaOf<TourTerms>({
    kmRate: z.string(),
    tourRate: z.string(),
    outsourceFactor: z.string(),
    speed: z.number(),
    roadFactor: z.number(),
    driverHours: z.enum(DRIVER_HOURS),
    round: z.enum(APP_ROUNDS),
  }).optional(),
  fixedShares: z.array(z.object({ code: z.string(), percent: z.number() })),
};

const FIGURES = {
  ...TERMS,
  period: z.object({ startsOn: z.iso.date(), endsOn: z.iso.date() }),
  revision: z.int(),
  basis: z.enum(BASES),
  paymentRoute: z.enum(PAYMENT_ROUTES),
  members: z.array(
    schemaOf<MemberInput>({
      code: z.string(),
      reportedCost: MINOR_UNITS,
      exchange: schemaOf<Exchange>({ currency: z.string(), cost: MINOR_UNITS, rate: z.string() }).optional(),
      activity: schemaOf<Activity>(ACTIVITY_FIELDS),
      tourActivity: schemaOf<TourActivity>({
        tours: z.int(),
        outsourcedOrders: z.int(),
        outsourcedKm: z.int(),
      }).optional(),
      revenue: MINOR_UNITS.nullable(),
      estimated: z.boolean(),
    }),
  ),
  adjustments: z.array(z.object({ settlementId: z.string(), code: z.string(), amount: MINOR_UNITS })),
  dropped: TEXTS,
  alone: schemaOf<AloneSetting>({
    ...ROAD_FIELDS,
    units: z.enum(UNITS),
    docks: z.record(
      z.string(),
      schemaOf<DockHours>({ days: z.array(z.int()), opens: z.string(), closes: z.string(), cutOff: z.string() }),
    ),
  }).optional(),
};

export const STORED_INPUTS = storedJson(
  "settlement's inputs",
  schemaOf<SettlementInputs>({ ...FIGURES, source: SOURCE_SCHEMA }),
);

/** The inputs less their `source`, which a query can leave in the database. */
export const STORED_FIGURES = storedJson("settlement's inputs", schemaOf<Figures>(FIGURES));

export const STORED_GAME = storedJson("what-if", schemaOf<Game>({ ...TERMS, source: SOURCE_SCHEMA }));

export const STORED_RUN_SETTINGS = storedJson(
  "run's settings",
  schemaOf<RunSettings>({ timeBudgetSeconds: z.number(), exactUpTo: z.int() }),
);
