import { z } from "zod";
import { schemaOf } from "@/lib/base/schema";
import type {
  EmptyRun,
  Explanation,
  Handling,
  LaneLeg,
  LaneRoute,
  Leg,
  LinkDays,
  LoadedLink,
  MemberPlan,
  Picture,
  RoundTrip,
  SavingsMix,
  Traffic,
  TruckPlan,
  Workload,
} from "@/lib/network/plan/types";
import { ACTIVITY_FIELDS } from "./inputs";
import { storedJson } from "./stored-json";

const [code, figure] = [z.string(), z.number()];
const DATE = z.string().nullable();
const STRETCH = { origin: code, destination: code, km: figure };

const PICTURE = schemaOf<Picture>({
  links: z.array(schemaOf<LoadedLink>({ ...STRETCH, trucks: figure, pallets: figure })),
  emptyRuns: z.array(schemaOf<EmptyRun>({ ...STRETCH, trucks: figure })),
});

const TRAFFIC = schemaOf<Traffic>({
  loadedKm: figure,
  emptyKm: figure,
  trucks: figure,
  palletKm: figure,
  fill: figure,
});

export const SAVINGS_MIX = schemaOf<SavingsMix>({
  total: figure,
  pooling: figure,
  backhauls: figure,
  crossDocking: figure,
});

export const WORKLOAD = schemaOf<Workload>({ ...ACTIVITY_FIELDS, cost: figure });

const EXPLANATION = schemaOf<Explanation>({ savings: SAVINGS_MIX, alone: TRAFFIC, together: TRAFFIC });

const LANE_ROUTE = schemaOf<LaneRoute>({
  origin: code,
  destination: code,
  trips: figure,
  pallets: figure,
  via: code.nullable(),
  legs: z.array(
    schemaOf<LaneLeg>({
      ...STRETCH,
      carriedBy: z.array(z.object({ carrier: code, pallets: figure })),
      days: z.array(z.tuple([DATE, code, figure])).optional(),
    }),
  ),
});

const ROUND_TRIP = schemaOf<RoundTrip>({
  carrier: code,
  count: figure,
  legs: z.array(schemaOf<Leg>({ ...STRETCH, loaded: z.boolean(), pallets: figure })),
  km: figure,
  cost: figure,
  oneWay: z.literal(true).optional(),
});

export const STORED_PLAN = storedJson(
  "truck plan",
  schemaOf<TruckPlan>({
    allianceCost: figure,
    standAloneCost: figure,
    roundTrips: z.array(ROUND_TRIP),
    handling: z.array(schemaOf<Handling>({ terminal: code, carrier: code, pallets: figure, cost: figure })),
    members: z.array(
      schemaOf<MemberPlan>({
        code,
        standAloneCost: figure,
        workload: WORKLOAD,
        lanes: z.array(LANE_ROUTE),
        alone: PICTURE,
        explanation: EXPLANATION,
        departures: z
          .array(schemaOf<LinkDays>({ ...STRETCH, days: z.array(z.tuple([DATE, figure, figure])) }))
          .optional(),
      }),
    ),
    together: PICTURE,
    explanation: EXPLANATION,
  }),
);
