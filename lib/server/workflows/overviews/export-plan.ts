import { AppError } from "@/lib/base/errors";
import { UNIT_NAMES } from "@/lib/base/units";
import { toCsv, type CsvSheet } from "@/lib/files/export/csv";
import type { ExportFile } from "@/lib/files/export/formats";
import { freightSheet, roundTripsSheet, trucksByDaySheet, freightByDaySheet } from "@/lib/files/export/round-trips";
import type { PlanView } from "@/lib/network/plan-view";
import { separatorOf } from "@/lib/server/books/settlements/export-books";
import { notFound, type Actor } from "@/lib/server/core/access";
import { getAlliance, type AllianceView } from "@/lib/server/core/alliance/get-alliance";
import type { Input } from "@/lib/server/core/fields";
import { listOf } from "@/lib/text/format";
import { getPlan } from "./get-plan";

interface Part {
  isOfOneCarrier: boolean;
  sheet(view: PlanView, alliance: AllianceView): CsvSheet;
}

const PARTS: Record<string, Part> = {
  "round-trips": {
    isOfOneCarrier: false,
    sheet: (view, { currencyDigits, units }) => roundTripsSheet(view, currencyDigits, UNIT_NAMES[units].distance),
  },
  freight: { isOfOneCarrier: true, sheet: freightSheet },
  "trucks-by-day": { isOfOneCarrier: false, sheet: trucksByDaySheet },
  "freight-by-day": { isOfOneCarrier: true, sheet: freightByDaySheet },
};

export const PLAN_PARTS = Object.keys(PARTS);

/** The plan's `part` as CSV. */
export async function exportPlan(actor: Actor, input: Input): Promise<ExportFile> {
  const { view, period, source } = await getPlan(actor, input);
  if (!view) throw notFound("plan");
  const part = PLAN_PARTS.find((name) => name === input.part);
  if (!part) throw new AppError("not_found", `A plan's parts are ${listOf(PLAN_PARTS)}.`);
  if (PARTS[part].isOfOneCarrier && !view.freight)
    throw new AppError("invalid", "Choose whose freight, with ?carrier=CODE.");
  const sheet = PARTS[part].sheet(view, await getAlliance());
  return {
    fileName: `${part}-${period.startsOn}-from-${source}.csv`,
    contentType: "text/csv; charset=utf-8",
    content: new TextEncoder().encode(toCsv(sheet, separatorOf(input))),
  };
}
