import { today, type Day } from "@/lib/base/dates";
import type { ImportKind } from "@/lib/files/import/fields";
import type { DefaultWindows } from "@/lib/files/import/orders/types";
import type { LoadFactors } from "@/lib/files/import/shipments/types";
import type { PlaceOptions } from "@/lib/files/places/types";
import type { ReadSettings } from "@/lib/files/read/input";

/** The user's answers and choices for one import. */
export interface ImportSettings
  extends
    ReadSettings,
    Partial<Omit<LoadFactors, "capacity">>,
    Partial<DefaultWindows>,
    Omit<PlaceOptions, "terminals" | "postcodes"> {
  /** Where a row has no date of its own: the day a carrier joins, or a contract starts. */
  from?: Day;
  keepRepeats?: boolean;
  /** Keeps the lanes, orders or fleets that the file does not hold. */
  addLanes?: boolean;
  /** The admin's alone. */
  newCarriers?: boolean;
  openMonths?: boolean;
}

export function fromDay({ from }: ImportSettings): Day {
  return from ?? today();
}

/** What holds for a carrier's next file too. Answers on number and date formats do not: each file must settle its own. */
const REMEMBERED = [
  "mapping",
  "distanceUnit",
  "weightUnit",
  "country",
  "depot",
  "palletsFrom",
  "kgPerPallet",
  "metresPerPallet",
  "placeChoices",
  "placePolicy",
  "pickupOpens",
  "pickupCloses",
  "deliveryCloses",
  "deliveryDays",
] as const;

export function worthRemembering(settings: ImportSettings): ImportSettings {
  return Object.fromEntries(REMEMBERED.map((key) => [key, settings[key]]));
}

/** The lists that only the admin keeps. */
export const ADMIN_KINDS: readonly ImportKind[] = ["carriers", "terminals", "distances"];

export const PERIOD_KINDS: readonly ImportKind[] = ["lanes", "costs", "orders"];

/** Offered only to an alliance that uses orders. */
export const TOUR_KINDS: readonly ImportKind[] = ["orders", "fleets"];
