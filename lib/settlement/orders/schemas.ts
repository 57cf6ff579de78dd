import { z } from "zod";
import { schemaOf } from "@/lib/base/schema";
import type { Site, ListedLeg, Fleet, WorkingWeek } from "@/lib/routing/types";

const [text, figure, time] = [z.string(), z.number(), z.string().nullable()];
const LINK = { origin: text, destination: text };

export const ROUTED_ORDER_FIELDS = {
  ...{ carrier: text, reference: text, ...LINK, pallets: figure, weight: figure.nullable() },
  ...{ pickupFrom: time, pickupUntil: time, deliveryFrom: time, deliveryUntil: time },
  ...{ pickupMinutes: figure, deliveryMinutes: figure, ownOnly: z.boolean() },
};

/** What tours are planned on. */
export const ROAD_FIELDS = {
  places: z.array(schemaOf<Site>({ code: text, latitude: figure.nullable(), longitude: figure.nullable() })),
  distances: z.array(schemaOf<ListedLeg>({ ...LINK, km: figure, minutes: figure.nullish() })),
  fleets: z.array(
    schemaOf<Fleet>({
      ...{ carrier: text, depot: text, trucks: figure, capacity: figure, maxWeight: figure.nullable() },
      ...{ availableFrom: time, availableUntil: time },
      week: schemaOf<WorkingWeek>({ days: z.array(figure), opens: text, closes: text, mostDaysAway: figure }).nullish(),
    }),
  ),
};
