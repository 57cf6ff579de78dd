import { byCode } from "@/lib/base/codes";
import { toDay, type Day } from "@/lib/base/dates";
import { KM_IN_ONE, type Units } from "@/lib/base/units";
import type { Rule } from "@/lib/game/rules";
import type { Tariff } from "@/lib/network/types";
import type { AllianceView } from "@/lib/server/core/alliance/get-alliance";
import type { Tx } from "@/lib/server/core/db";
import type { Prisma, Period } from "@/lib/server/generated/client";
import type { Basis } from "@/lib/settlement/inputs";
import { type TourSettings, tourTermsOf } from "@/lib/settlement/orders/tour-terms";
import { hasWait } from "@/lib/settlement/pooling";
import type { Prices } from "@/lib/settlement/sources/cost-source";
import { SOURCE_TRAITS } from "@/lib/settlement/sources/kinds";

export interface TermsView extends TourSettings {
  id: string;
  validFrom: Day;
  rule: Rule;
  basis: Basis;
  capacity: number;
  loadedRate: string;
  emptyRate: string;
  handlingRate: string;
  roadFactor: number;
  detourLimit: number;
  /** Null pools the whole period. */
  maxWait: number | null;
  fixedShares: { code: string; percent: number }[];
}

/** Newest first. `carrierId` keeps only that carrier's fixed share. */
export async function findTerms(tx: Tx, where: Prisma.TermsWhereInput, carrierId?: string): Promise<TermsView[]> {
  const all = await tx.terms.findMany({
    where,
    include: { fixedShares: { where: { carrierId }, include: { carrier: true } } },
    orderBy: { validFrom: "desc" },
  });
  return all.map((terms) => ({
    ...terms,
    validFrom: toDay(terms.validFrom),
    loadedRate: terms.loadedRate.toFixed(),
    emptyRate: terms.emptyRate.toFixed(),
    handlingRate: terms.handlingRate.toFixed(),
    kmRate: terms.kmRate.toFixed(),
    tourRate: terms.tourRate.toFixed(),
    outsourceFactor: terms.outsourceFactor.toFixed(),
    fixedShares: terms.fixedShares.map(({ carrier, percent }) => ({ code: carrier.code, percent })).sort(byCode),
  }));
}

/** A period is settled on the terms in force on its first day. */
export async function termsOn(tx: Tx, day: Date): Promise<TermsView | null> {
  return (await findTerms(tx, { validFrom: { lte: day } }))[0] ?? null;
}

/** The engine finds straight lines in km, so the road factor also turns them into the alliance's unit. */
export function tariffOf(terms: TermsView, priceIndex: string, units: Units): Tariff {
  const { capacity, loadedRate, emptyRate, handlingRate, detourLimit } = terms;
  return {
    capacity,
    loadedRate,
    emptyRate,
    handlingRate,
    roadFactor: terms.roadFactor / KM_IN_ONE[units],
    detourLimit,
    priceIndex,
    ...(terms.maxWait !== null && { maxWait: terms.maxWait }),
  };
}

export async function poolsByDay(tx: Tx, day: Date): Promise<boolean> {
  return hasWait(await termsOn(tx, day));
}

/** What a period is priced by. Only one that prices tours has the terms for them, so no other depends on them. */
export function pricesOf(
  terms: TermsView,
  { source, priceIndex }: Pick<Period, "source" | "priceIndex">,
  { units, currencyDigits }: Pick<AllianceView, "units" | "currencyDigits">,
): Prices {
  const tariff = tariffOf(terms, priceIndex.toFixed(), units);
  return {
    tariff,
    currencyDigits,
    ...((SOURCE_TRAITS[source].routesOrders || terms.basis === "record") && { tourTerms: tourTermsOf(terms) }),
  };
}
