import { toDate } from "@/lib/base/dates";
import { AppError } from "@/lib/base/errors";
import type { Actor } from "@/lib/server/core/access";
import { snapshot, type Tx } from "@/lib/server/core/db";
import { day, optional, parse, type Input } from "@/lib/server/core/fields";
import { carrierFilter } from "@/lib/server/core/find-carrier";
import type { Prisma } from "@/lib/server/generated/client";
import type { Books } from "@/lib/settlement/books";
import { loadBooks } from "./load-books";

/** Those periods' published and final figures, without payments: one carrier's lines, or else the totals alone. */
export function loadHistory(
  tx: Tx,
  actor: Actor,
  period: Prisma.PeriodWhereInput,
  carrierId: string | undefined,
): Promise<Books[]> {
  return loadBooks(tx, actor, period, { carrierId, hideDrafts: true, only: carrierId ? "lines" : "totals" });
}

/** The published and final periods that touch the days `from` to `to`. */
export function periodsInRange(input: Input): Prisma.PeriodWhereInput {
  const { from, to } = parse({ from: optional(day("From")), to: optional(day("To")) }, input);
  if (from && to && to < from) throw new AppError("invalid", "The range ends before it starts.");
  return {
    status: { not: "open" },
    endsOn: { gte: from ? toDate(from) : undefined },
    startsOn: { lte: to ? toDate(to) : undefined },
  };
}

/** The history of the days `from` to `to`, oldest first: a member's own, that of `carrier`, or the alliance's. */
export function getHistory(actor: Actor, input: Input): Promise<Books[]> {
  return snapshot(async (tx) => {
    const carrierId = await carrierFilter(tx, actor, input.carrier);
    return loadHistory(tx, actor, periodsInRange(input), carrierId);
  });
}
