import { AppError } from "@/lib/base/errors";
import { UNIT_NAMES } from "@/lib/base/units";
import { toCsv } from "@/lib/files/export/csv";
import type { ExportFile } from "@/lib/files/export/formats";
import { freightSheet, roundTripsSheet } from "@/lib/files/export/round-trips";
import { separatorOf } from "@/lib/server/books/settlements/export-books";
import { notFound, type Actor } from "@/lib/server/core/access";
import { getAlliance } from "@/lib/server/core/alliance/get-alliance";
import type { Input } from "@/lib/server/core/fields";
import { getPlan } from "./get-plan";

/** The plan's `part` as CSV: its round trips, or who carries one member's freight. */
export async function exportPlan(actor: Actor, input: Input): Promise<ExportFile> {
  const { view, period, source } = await getPlan(actor, input);
  if (!view) throw notFound("plan");
  if (input.part !== "round-trips" && input.part !== "freight")
    throw new AppError("not_found", "A plan's parts are round-trips and freight.");
  if (input.part === "freight" && !view.freight)
    throw new AppError("invalid", "Choose whose freight, with ?carrier=CODE.");
  const { currencyDigits, units } = await getAlliance();
  const sheet =
    input.part === "freight" ? freightSheet(view) : roundTripsSheet(view, currencyDigits, UNIT_NAMES[units].distance);
  return {
    fileName: `${input.part}-${period.startsOn}-from-${source}.csv`,
    contentType: "text/csv; charset=utf-8",
    content: new TextEncoder().encode(toCsv(sheet, separatorOf(input))),
  };
}
