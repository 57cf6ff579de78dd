import type { Money } from "@/lib/base/money";
import { type Activity, priceActivity } from "@/lib/network/tariff";
import { priceHaulage } from "@/lib/routing/pricing";
import { NO_TOUR_ACTIVITY, type TourActivity, NO_ACTIVITY } from "./cost-report";
import type { Basis, MemberInput } from "./inputs";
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

/** What a member is credited with. On the record, its only reported cost is its approved claims. */
export const COST_BORNE: Record<Basis, (member: MemberInput, prices: Prices) => Money> = {
  actual: ({ reportedCost }) => BigInt(reportedCost),
  tariff: priceAtTariff,
  record(member, prices) {
    const handling = { ...NO_ACTIVITY, palletsCrossDocked: member.activity.palletsCrossDocked };
    return (
      priceAtTariff(member, prices) +
      priceActivity(handling, prices.tariff, prices.currencyDigits) +
      BigInt(member.reportedCost)
    );
  },
};
