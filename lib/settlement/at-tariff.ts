import type { Money } from "@/lib/base/money";
import { type Activity, priceActivity } from "@/lib/network/tariff";
import { priceHaulage } from "@/lib/routing/pricing";
import { NO_TOUR_ACTIVITY, type TourActivity } from "./cost-report";
import { tourPrices } from "./orders/tour-terms";
import type { Prices } from "./sources/cost-source";

/** What a member ran, at the tariff. Where orders are routed, its tours and outsourcing count, and no handling does. */
export function priceAtTariff(
  { activity, tourActivity = NO_TOUR_ACTIVITY }: { activity: Activity; tourActivity?: TourActivity },
  { tariff, tourTerms, currencyDigits }: Prices,
): Money {
  if (!tourTerms) return priceActivity(activity, tariff, currencyDigits);
  const haulage = {
    tours: tourActivity.tours,
    metres: 1000 * (activity.loadedKm + activity.emptyKm),
    outsourced: tourActivity.outsourcedOrders,
    outsourcedMetres: 1000 * tourActivity.outsourcedKm,
  };
  return BigInt(priceHaulage(haulage, tourPrices(tourTerms, tariff.priceIndex, currencyDigits)));
}
