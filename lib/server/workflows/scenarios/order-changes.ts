import type { ListedOrder, ListedFleet } from "@/lib/files/import/orders/types";
import { total } from "@/lib/game/vectors";
import type { Actor } from "@/lib/server/core/access";
import { getAlliance } from "@/lib/server/core/alliance/get-alliance";
import { db, type Tx } from "@/lib/server/core/db";
import { type Input, parse, code, invalidField } from "@/lib/server/core/fields";
import { hasFile } from "@/lib/server/core/upload";
import { rangeOf } from "@/lib/server/network/carriers/membership";
import { loadSites } from "@/lib/server/network/places/load-sites";
import { readWholeFile } from "@/lib/server/network/places/read-whole-file";
import { readTourSettings } from "@/lib/server/network/terms/tariff-fields";
import { findPeriod } from "@/lib/server/periods/find-period";
import type { Game } from "@/lib/settlement/inputs";
import { fleetsInPeriod } from "@/lib/settlement/orders/kept-fleets";
import { toRoutedOrder } from "@/lib/settlement/orders/reported-orders";
import { type TourSettings, HOURS_NAMES, ROUND_NAMES } from "@/lib/settlement/orders/tour-terms";
import type { Changes } from "@/lib/settlement/sources/cost-source";
import { count, type Formats } from "@/lib/text/format";

export interface CandidateFiles {
  code: string;
  orders: ListedOrder[];
  fleets: ListedFleet[];
}

const NAMES: Record<keyof TourSettings, string> = {
  kmRate: "The distance rate",
  tourRate: "The tour rate",
  outsourceFactor: "The outsource factor",
  speed: "The speed",
  driverHours: "The rule on driver hours",
  round: "The planning",
};

/** A candidate's `orders` and `fleets`, if the form has them. They are read before the write, as that takes a while. */
export async function readCandidateFiles(actor: Actor, input: Input): Promise<CandidateFiles | null> {
  if (!hasFile(input.orders) && !hasFile(input.fleets)) return null;
  const { candidateCode } = parse({ candidateCode: code("The candidate's code") }, input);
  const period = rangeOf(await findPeriod(db(), actor, input.periodId));
  const { currencyDigits } = await getAlliance();
  if (!hasFile(input.orders) || !hasFile(input.fleets))
    throw invalidField(
      hasFile(input.orders) ? "fleets" : "orders",
      "A candidate needs both its orders and its fleets.",
    );
  const orders = await readWholeFile(actor, input, "orders", "orders", {
    ownCarrier: candidateCode,
    period,
    currencyDigits,
  });
  const fleets = await readWholeFile(actor, input, "fleets", "fleets", { ownCarrier: candidateCode });
  return { code: candidateCode, orders: orders.rows, fleets: fleets.rows };
}

export function describeCandidate({ orders, fleets }: NonNullable<Changes["joiningOrders"]>): string {
  return `${count(orders.length, "order")} and ${count(total(fleets.map(({ trucks }) => trucks)), "truck")}`;
}

/** The changes that only a game of routed orders can take. */
export async function readOrderChanges(
  tx: Tx,
  input: Input,
  { source, tourTerms: before }: Game,
  files: CandidateFiles | null,
  formats: Formats,
): Promise<Pick<Changes, "joiningOrders" | "tourTerms"> & { inWords: string[] }> {
  const tourTerms = readTourSettings(input);
  const keys = Object.keys(tourTerms) as (keyof TourSettings)[];
  if (source.kind !== "orders" || !before) {
    if (!files && keys.length === 0) return { inWords: [] };
    throw invalidField(
      "periodId",
      "This period's costs do not come from orders, so orders, fleets and the terms for tours do not apply to it.",
    );
  }

  const names: Record<string, string | undefined> = { ...HOURS_NAMES, ...ROUND_NAMES };
  const show = (value: unknown): string =>
    names[String(value)] ? `"${names[String(value)]}"` : formats.number(Number(value));
  const inWords = keys.map((key) => `${NAMES[key]} goes from ${show(before[key])} to ${show(tourTerms[key])}.`);
  if (!files && input.candidateCode && !hasFile(input.lanes))
    throw invalidField("orders", "This period is settled on orders, so the candidate needs its orders and its fleets.");
  if (!files) return { tourTerms, inWords };

  const orders = files.orders.map((order) => toRoutedOrder(files.code, order));
  const fleets = fleetsInPeriod(files.code, files.fleets, source.period);
  const sites = await loadSites(
    tx,
    { orders: [...source.orders, ...orders], fleets: [...source.fleets, ...fleets] },
    source,
  );
  return { tourTerms, inWords, joiningOrders: { orders, fleets, ...sites } };
}
