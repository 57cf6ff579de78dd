import { toDate } from "@/lib/dates";
import { AppError } from "@/lib/errors";
import type { Books } from "@/lib/files/export/books";
import type { Actor } from "../access";
import { carrierFilter } from "../carriers/find-carrier";
import { snapshot } from "../db";
import { day, optional, parse, type Input } from "../fields";
import { loadBooks } from "./load-books";

/** The published and final periods that touch the days `from` to `to`, oldest first. */
export function getHistory(actor: Actor, input: Input): Promise<Books[]> {
  return snapshot(async (tx) => {
    const carrierId = await carrierFilter(tx, actor, input.carrier);
    const { from, to } = parse({ from: optional(day("From")), to: optional(day("To")) }, input);
    if (from && to && to < from) throw new AppError("invalid", "The range ends before it starts.");
    const range = { endsOn: { gte: from ? toDate(from) : undefined }, startsOn: { lte: to ? toDate(to) : undefined } };
    return loadBooks(tx, actor, { status: { not: "open" }, ...range }, { carrierId, hideDrafts: true });
  });
}
