import { addDays, toDate } from "@/lib/base/dates";
import { OVERSEERS } from "@/lib/base/roles";
import type { AuditEntry } from "@/lib/server/generated/client";
import { requireRole, type Actor } from "../access";
import { db } from "../db";
import { day, optional, parse, text, type Input } from "../fields";
import { matching, pageWindow, type Page } from "../paging";
import type { Logged } from "./record";

export interface AuditPage extends Page<AuditEntry> {
  actions: string[];
  head: Logged | null;
}

/** Newest first, filtered by `action`, `carrier`, the days `from` and `to` (UTC), and any text `q`. */
export async function listAudit(actor: Actor, input: Input): Promise<AuditPage> {
  requireRole(actor, ...OVERSEERS);
  const { action, carrier, from, to } = parse(
    {
      action: optional(text("Action")),
      carrier: optional(text("Carrier")),
      from: optional(day("From")),
      to: optional(day("To")),
    },
    input,
  );
  const found = matching(input);
  const where = {
    action: action ?? undefined,
    carrier: carrier ?? undefined,
    at: { gte: from ? toDate(from) : undefined, lt: to ? toDate(addDays(to, 1)) : undefined },
    OR: found.contains ? [{ actor: found }, { period: found }, { details: found }, { hash: found }] : undefined,
  };
  const total = await db().auditEntry.count({ where });
  const { page, ...window } = pageWindow(input, total);
  const orderBy = { number: "desc" as const };
  return {
    total,
    page,
    rows: await db().auditEntry.findMany({ where, orderBy, ...window }),
    actions: (await db().auditEntry.groupBy({ by: "action", orderBy: { action: "asc" } })).map((group) => group.action),
    head: await db().auditEntry.findFirst({ orderBy, select: { number: true, hash: true } }),
  };
}
