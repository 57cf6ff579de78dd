import type { Books } from "@/lib/files/export/books";
import { ownCarrierId, type Actor } from "../access";
import { snapshot } from "../db";
import { visiblePeriods } from "../periods/find-period";
import { loadHistory } from "./get-history";

const PERIODS = 12;

/** The latest twelve published or final periods, oldest first. */
export function getRecentHistory(actor: Actor): Promise<Books[]> {
  return snapshot(async (tx) => {
    const where = { status: { not: "open" as const }, ...(await visiblePeriods(tx, actor)) };
    const periods = await tx.period.findMany({
      where,
      orderBy: { startsOn: "desc" },
      take: PERIODS,
      select: { id: true },
    });
    return loadHistory(tx, actor, { id: { in: periods.map(({ id }) => id) } }, ownCarrierId(actor));
  });
}
