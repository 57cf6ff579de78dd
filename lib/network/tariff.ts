import { AppError } from "@/lib/base/errors";
import { divideRounded, fromDecimal } from "@/lib/base/money";
import type { Tariff } from "./types";

/** What a member did for the alliance in a period. */
export interface Activity {
  loadedKm: number;
  emptyKm: number;
  palletsCrossDocked: number;
}

/** The price of a metre, or a thousandth of a pallet, in minor units times `RATE_SCALE`. The price index is in it. */
export interface Rates {
  loaded: bigint;
  empty: bigint;
  handling: bigint;
}

/** Three decimals of activity, four of rate and four of price index. */
const RATE_SCALE = 10n ** 11n;

export function tenThousandths(text: string, name: string): bigint {
  const value = fromDecimal(text, 4);
  if (value === null || value < 0n) {
    throw new AppError("invalid", `The ${name} must be a number of 0 or more, with at most 4 decimals.`);
  }
  return value;
}

export function ratesOf(tariff: Tariff, currencyDigits: number): Rates {
  const factor = tenThousandths(tariff.priceIndex, "price index") * 10n ** BigInt(currencyDigits);
  return {
    loaded: tenThousandths(tariff.loadedRate, "loaded rate") * factor,
    empty: tenThousandths(tariff.emptyRate, "empty rate") * factor,
    handling: tenThousandths(tariff.handlingRate, "handling rate") * factor,
  };
}

/** Prices whole metres and thousandths of a pallet exactly, and rounds once, half up. */
export function priceThousandths(rates: Rates, loaded: number, empty: number, handled: number): bigint {
  const exact = BigInt(loaded) * rates.loaded + BigInt(empty) * rates.empty + BigInt(handled) * rates.handling;
  return divideRounded(exact, RATE_SCALE);
}

/** A rate in minor units per metre, for bounds and estimates. */
export function perMetre(rate: bigint): number {
  return Number(rate) / Number(RATE_SCALE);
}

/** Whether these metres cost a whole number of minor units at the rate. */
export function costsWhole(rate: bigint, metres: number): boolean {
  return (BigInt(metres) * rate) % RATE_SCALE === 0n;
}

/** What an activity, given to 3 decimals, costs at the tariff in minor units. */
export function priceActivity(activity: Activity, tariff: Tariff, currencyDigits: number): bigint {
  return priceThousandths(
    ratesOf(tariff, currencyDigits),
    Math.round(activity.loadedKm * 1000),
    Math.round(activity.emptyKm * 1000),
    Math.round(activity.palletsCrossDocked * 1000),
  );
}
