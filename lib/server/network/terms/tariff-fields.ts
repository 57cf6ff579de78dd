import { LONGEST_WAIT } from "@/lib/network/types";
import { decimal, number } from "@/lib/server/core/fields";

const MAX_RATE = 1_000_000;

export const TARIFF_FIELDS = {
  capacity: number("Truck capacity", { digits: 0, min: 1, max: 1000 }),
  loadedRate: decimal("Loaded rate", { digits: 4, min: 0.0001, max: MAX_RATE }),
  emptyRate: decimal("Empty rate", { digits: 4, max: MAX_RATE }),
  handlingRate: decimal("Handling rate", { digits: 4, max: MAX_RATE }),
  roadFactor: number("Road factor", { digits: 4, min: 1, max: 5 }),
  detourLimit: number("Detour limit", { digits: 4, min: 1, max: 5 }),
};

export const WAIT_FIELD = number("The longest wait", { digits: 0, max: LONGEST_WAIT });
