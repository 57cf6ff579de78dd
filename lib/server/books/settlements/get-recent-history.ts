import { ownCarrierId, type Actor } from "@/lib/server/core/access";
import { snapshot } from "@/lib/server/core/db";
import { visiblePeriods } from "@/lib/server/periods/find-period";
import type { Books } from "@/lib/settlement/books";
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
