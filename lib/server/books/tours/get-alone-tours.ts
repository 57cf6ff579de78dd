import { compareCodes } from "@/lib/base/codes";
import { type Money, roundSplit } from "@/lib/base/money";
import { leavesAt } from "@/lib/dispatch/cargo";
import type { AloneCost } from "@/lib/dispatch/route-alone";
import { describeRoute } from "@/lib/dispatch/tour-legs";
import type { Schedule } from "@/lib/dispatch/types";
import { type TourPrices, NO_HAULAGE, priceHaulage, totalHaulage, exactCost } from "@/lib/routing/pricing";
import type { WallTime } from "@/lib/routing/types";
import { type Actor, isOverseer, notFound } from "@/lib/server/core/access";
import { snapshot } from "@/lib/server/core/db";
import type { Input } from "@/lib/server/core/fields";
import { STORED_SPLITS } from "@/lib/server/core/stored/allocation";
import { STORED_ALONE_TOURS } from "@/lib/server/core/stored/dispatch";
import { loadSiteNames } from "@/lib/server/network/places/load-sites";
import { placesOfTours } from "@/lib/server/periods/dispatch/tour-views";
import type { Books } from "@/lib/settlement/books";
import { tourPrices } from "@/lib/settlement/orders/tour-terms";
import { count, listOf } from "@/lib/text/format";
import { findBooks } from "../settlements/get-books";
import { readFigures } from "../settlements/read-assumptions";

export interface AloneTours {
  books: Books;
  schedule: Schedule;
  figures: AloneCost;
  prices: TourPrices;
  nameOf: (code: string) => string;
}

/** Where lanes are settled on the record: the tours behind one member's stand-alone cost. Null on any other settlement. */
export function getAloneTours(actor: Actor, input: Input): Promise<AloneTours | null> {
  return snapshot(async (tx) => {
    if (isOverseer(actor) && !input.carrier && !input.carrierId) return null;
    const books = await findBooks(tx, actor, input);
    const [{ code }] = books.lines;
    const [row] = await tx.$queryRaw<{ own: unknown; splits: unknown }[]>`
      SELECT allocation - 'binding' - 'core' AS splits, jsonb_set("aloneTours", '{members}',
        jsonb_path_query_array("aloneTours", '$.members[*] ? (@.code == $code)', jsonb_build_object('code', ${code}::text))) AS own
      FROM "Settlement" WHERE id = ${books.settlementId} AND "aloneTours" IS NOT NULL`;
    if (!row) return null;
    const [schedule] = STORED_ALONE_TOURS.read(row.own).members;
    const figures = STORED_SPLITS.read(row.splits).routedAlone?.find((one) => one.code === code);
    const { tourTerms, tariff, currencyDigits } = await readFigures(tx, books.settlementId);
    if (!schedule || !figures || !tourTerms) throw notFound("breakdown of a stand-alone cost");
    const places = [
      ...placesOfTours(schedule.tours),
      ...schedule.untaken.flatMap(({ origin, destination }) => [origin, destination]),
    ];
    return {
      books,
      schedule,
      figures,
      prices: tourPrices(tourTerms, tariff.priceIndex, currencyDigits),
      nameOf: await loadSiteNames(tx, places),
    };
  });
}

export interface AloneLine {
  what: string;
  when: WallTime | null;
  km: number | null;
  cost: Money;
}

/** A line for each tour, and one for what else it would pay. They sum to the stand-alone cost. */
export function aloneLines({ schedule, figures, prices, nameOf }: AloneTours): AloneLine[] {
  const haulages = schedule.tours.map(({ km }) => ({ ...NO_HAULAGE, tours: 1, metres: Math.round(km * 1000) }));
  const driven = BigInt(priceHaulage(totalHaulage(haulages), prices));
  const costs = roundSplit(
    driven,
    haulages.map((haulage, at) => ({ code: String(at), weight: exactCost(haulage, prices) })),
  );
  const rest = [
    figures.outsourced > 0 && `${count(figures.outsourced, "load")} outsourced`,
    figures.palletsCrossDocked > 0 && `${count(figures.palletsCrossDocked, "pallet")} cross-docked`,
  ].filter((part) => part !== false);
  return [
    ...schedule.tours
      .map((tour, at) => ({ what: describeRoute(tour, nameOf), when: leavesAt(tour), km: tour.km, cost: costs[at] }))
      .sort((a, b) => compareCodes(a.when, b.when)),
    ...(rest.length > 0 ? [{ what: listOf(rest), when: null, km: null, cost: BigInt(figures.cost) - driven }] : []),
  ];
}
