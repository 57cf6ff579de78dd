import { AppError } from "@/lib/base/errors";
import { UNIT_NAMES } from "@/lib/base/units";
import { toCsv } from "@/lib/files/export/csv";
import type { ExportFile } from "@/lib/files/export/formats";
import { tourCostsSheet, tourStepsSheet } from "@/lib/files/export/tours";
import { type Actor, notFound } from "@/lib/server/core/access";
import { snapshot } from "@/lib/server/core/db";
import type { Input } from "@/lib/server/core/fields";
import { loadSiteNames } from "@/lib/server/network/places/load-sites";
import { separatorOf } from "../settlements/export-books";
import { findBooks } from "../settlements/get-books";
import { memberAskedFor } from "./get-tours";
import { readTours, planOfGroup } from "./read-tours";

/**
 * With `carrier`, or for a member, the tours behind that one's stand-alone cost: their `costs` or their `steps`.
 * An overseer that names no one gets the steps of the alliance's plan.
 */
export function exportTours(actor: Actor, input: Input, part: "costs" | "steps"): Promise<ExportFile> {
  return snapshot(async (tx) => {
    const books = await findBooks(tx, actor, input);
    const member = memberAskedFor(actor, input, books);
    if (!books.isRouted) throw notFound("set of tours");
    if (!member && part === "costs")
      throw new AppError("invalid", "Choose whose stand-alone cost, with ?carrier=CODE.");

    const tours = await readTours(tx, books.settlementId);
    const plan = planOfGroup(tours, member ? [member.code] : tours.players);
    const nameOf = await loadSiteNames(
      tx,
      tours.book.places.map(({ code }) => code),
    );
    const unit = UNIT_NAMES[tours.book.units].distance;
    const sheet =
      part === "costs" ? tourCostsSheet(plan, nameOf, books.currencyDigits, unit) : tourStepsSheet(plan, nameOf);
    const name = part === "costs" ? "stand-alone-cost" : member ? "tours-alone" : "tours-together";
    return {
      fileName: `${[name, books.period.startsOn, ...(member ? [member.code] : [])].join("-")}.csv`,
      contentType: "text/csv; charset=utf-8",
      content: new TextEncoder().encode(toCsv(sheet, separatorOf(input))),
    };
  }, 120_000);
}
