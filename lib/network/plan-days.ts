import { compareCodes } from "@/lib/base/codes";
import type { Day } from "@/lib/base/dates";
import type { PlanView } from "./plan-view";
import type { LaneRoute, Stretch } from "./plan/types";

/** What one carrier drives on one link and day. The date is null for the freight of undated rows. */
interface Drive extends Stretch {
  date: Day | null;
  carrier: string;
  pallets: number;
}

export type DatedTrucks = Drive & { trucks: number };

/** The stretch is one leg of the lane. */
export type DatedFreight = Drive & { lane: Pick<LaneRoute, "origin" | "destination" | "via"> };

function inCalendarOrder(a: Drive, b: Drive): number {
  return (
    Number(a.date === null) - Number(b.date === null) ||
    compareCodes(a.date ?? "", b.date ?? "") ||
    compareCodes(a.origin, b.origin) ||
    compareCodes(a.destination, b.destination) ||
    compareCodes(a.carrier, b.carrier)
  );
}

/** The view's loaded trucks, by date, link and driver. Empty where the whole period was pooled. */
export function trucksByDay({ departures = [] }: Pick<PlanView, "departures">): DatedTrucks[] {
  return departures
    .flatMap(({ days, ...link }) => days.map(([date, trucks, pallets]) => ({ date, ...link, trucks, pallets })))
    .sort(inCalendarOrder);
}

/** Who takes one carrier's freight on which day. Empty for the whole alliance, and where the whole period was pooled. */
export function freightByDay({ freight }: Pick<PlanView, "freight">): DatedFreight[] {
  return (freight ?? [])
    .flatMap(({ legs, origin: from, destination: to, via }) =>
      legs.flatMap(({ origin, destination, km, days = [] }) =>
        days.map(([date, carrier, pallets]) => ({
          date,
          carrier,
          origin,
          destination,
          km,
          pallets,
          lane: { origin: from, destination: to, via },
        })),
      ),
    )
    .sort(inCalendarOrder);
}
