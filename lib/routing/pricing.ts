import { divideRounded } from "@/lib/base/money";
import { tenThousandths } from "@/lib/network/tariff";
import type { OrderBook } from "./types";

/** What a plan is priced on. Those of rounds and of members add up. */
export interface Haulage {
  tours: number;
  metres: number;
  outsourced: number;
  /** The outsourced orders' direct metres. */
  outsourcedMetres: number;
}

export const NO_HAULAGE: Haulage = { tours: 0, metres: 0, outsourced: 0, outsourcedMetres: 0 };

export type TourPrices = Pick<OrderBook, "tariff" | "currencyDigits">;

/** Three decimals of distance, and four each of rate, outsource factor and price index. */
const SCALE = 10n ** 15n;

export function totalHaulage(parts: readonly Haulage[]): Haulage {
  const sum = { ...NO_HAULAGE };
  for (const part of parts) {
    sum.tours += part.tours;
    sum.metres += part.metres;
    sum.outsourced += part.outsourced;
    sum.outsourcedMetres += part.outsourcedMetres;
  }
  return sum;
}

/** In minor units times 10^15, for comparing plans before any rounding. */
export function exactCost(haulage: Haulage, { tariff, currencyDigits }: TourPrices): bigint {
  const [tour, km] = [tenThousandths(tariff.tourRate, "tour rate"), tenThousandths(tariff.kmRate, "km rate")];
  const price = (tours: number, metres: number): bigint => BigInt(tours) * 1000n * tour + BigInt(metres) * km;
  const own = price(haulage.tours, haulage.metres) * 10_000n;
  const factor = tenThousandths(tariff.outsourceFactor, "outsource factor");
  const bought = price(haulage.outsourced, 2 * haulage.outsourcedMetres) * factor;
  return (own + bought) * tenThousandths(tariff.priceIndex, "price index") * 10n ** BigInt(currencyDigits);
}

/** In whole minor units, rounded once, half up. */
export function priceHaulage(haulage: Haulage, prices: TourPrices): number {
  return Number(divideRounded(exactCost(haulage, prices), SCALE));
}
