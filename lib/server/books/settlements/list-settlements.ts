import type { Actor } from "@/lib/server/core/access";
import { snapshot } from "@/lib/server/core/db";
import type { Input } from "@/lib/server/core/fields";
import { carrierFilter } from "@/lib/server/core/find-carrier";
import { pageWindow, type Page } from "@/lib/server/core/paging";
import type { Books } from "@/lib/settlement/books";
import { loadBooks } from "./load-books";

/** A page of the periods that have a published or final settlement, oldest first. */
export function listSettlements(actor: Actor, input: Input): Promise<Page<Books>> {
  return snapshot(async (tx) => {
    const carrierId = await carrierFilter(tx, actor, input.carrier);
    const where = { settlements: { some: { status: { not: "draft" as const }, lines: { some: { carrierId } } } } };
    const total = await tx.period.count({ where });
    const { page, ...window } = pageWindow(input, total);
    const periods = await tx.period.findMany({ where, select: { id: true }, orderBy: { startsOn: "asc" }, ...window });
    const id = { in: periods.map((period) => period.id) };
    return { total, page, rows: await loadBooks(tx, actor, { id }, { carrierId, hideDrafts: true }) };
  });
}
