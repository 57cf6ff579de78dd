import { z } from "zod";
import { MINOR_UNITS, schemaOf, TEXTS } from "@/lib/base/schema";
import { RULES } from "@/lib/game/rules";
import type { Activity } from "@/lib/network/tariff";
import type { Tariff } from "@/lib/network/types";
import type { Figures } from "@/lib/settlement/draw-up";
import { BASES, type Game, type MemberInput, type RunSettings, type SettlementInputs } from "@/lib/settlement/inputs";
import { PAYMENT_ROUTES } from "@/lib/settlement/payments";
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
      activity: schemaOf<Activity>(ACTIVITY_FIELDS),
      revenue: MINOR_UNITS.nullable(),
      estimated: z.boolean(),
    }),
  ),
  adjustments: z.array(z.object({ settlementId: z.string(), code: z.string(), amount: MINOR_UNITS })),
  dropped: TEXTS,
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
