import type { Allocation } from "@/lib/allocation/types";
import { AppError } from "@/lib/base/errors";
import type { Money } from "@/lib/base/money";
import { laneShipment, mergeShipments } from "@/lib/dispatch/cargo";
import { type AloneSchedule, ownersOf, priceAlone } from "@/lib/dispatch/route-alone";
import type { DispatchBook, LaneSetting } from "@/lib/dispatch/types";
import type { Activity } from "@/lib/network/tariff";
import type { TourActivity } from "./cost-report";
import type { SettlementInputs } from "./inputs";
import type { ReportedOrder } from "./orders/reported-orders";
import { tourPrices } from "./orders/tour-terms";
import type { ReportedLane } from "./reported-lanes";

/** What the record shows of one member in one period. Distances and pallets cross-docked are rounded once, to whole ones. */
export interface MemberRecord {
  lanes: ReportedLane[];
  orders: ReportedOrder[];
  activity: Activity & TourActivity;
  /** The approved ones, in all. */
  claims: Money;
}

/** What the members' freight is routed alone on, where lanes are settled on the record. */
export interface AloneSetting extends Pick<DispatchBook, "places" | "distances" | "fleets" | "units"> {
  docks: LaneSetting["docks"];
}

/** The split with each member's cost alone, as the checker finds it from these tours. */
export function withRoutedAlone(
  allocation: Allocation,
  inputs: SettlementInputs,
  schedules: readonly AloneSchedule[] = [],
): Allocation {
  const book = aloneBookOf(inputs);
  if (!book) return allocation;
  const routedAlone = ownersOf(book).map((code) => {
    const own = schedules.find((schedule) => schedule.code === code);
    if (!own) throw new AppError("conflict", `The tours of ${code} alone are missing.`);
    return priceAlone(book, own);
  });
  return { ...allocation, routedAlone };
}

/** The confirmed freight with each member's trucks, or null where the game's stand-alone costs count. */
export function aloneBookOf({
  alone,
  source,
  tariff,
  tourTerms,
  currencyDigits,
}: SettlementInputs): DispatchBook | null {
  if (!alone || !tourTerms || source.kind !== "lanes") return null;
  const { docks, ...setting } = alone;
  const shipments = source.lanes.flatMap(({ carrier, date, pallets, ...link }) =>
    date ? laneShipment(carrier, { ...link, day: date, pallets: pallets ?? 0 }) : [],
  );
  return {
    ...{ ...setting, shipments: mergeShipments(shipments), round: "week", hours: tourTerms.driverHours },
    ...tourPrices(tourTerms, tariff.priceIndex, currencyDigits),
    lanes: { terminals: source.terminals, tariff, lastDays: source.lastDays, docks },
  };
}
