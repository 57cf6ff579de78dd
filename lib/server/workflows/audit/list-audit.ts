import { describeEntry, titleOf, type ShownEntry } from "@/lib/audit/describe-entry";
import { isEventCode } from "@/lib/audit/events";
import { codeOfAction, formerAction } from "@/lib/audit/former-actions";
import { addDays, toDate } from "@/lib/base/dates";
import { OVERSEERS } from "@/lib/base/roles";
import { requireRole, type Actor } from "@/lib/server/core/access";
import { getAlliance } from "@/lib/server/core/alliance/get-alliance";
import type { Logged } from "@/lib/server/core/audit/record";
import { db } from "@/lib/server/core/db";
import { day, optional, parse, text, type Input } from "@/lib/server/core/fields";
import { matching, pageWindow, type Page } from "@/lib/server/core/paging";
import type { AuditEntry } from "@/lib/server/generated/client";
import { concerning } from "./concerning";

export interface AuditPage extends Page<AuditEntry & { shown: ShownEntry }> {
  /** The kinds of entry that the log holds, by title. */
  actions: [code: string, title: string][];
  head: Logged | null;
}

async function actionsInUse(): Promise<AuditPage["actions"]> {
  const stored = await db().auditEntry.groupBy({ by: "action" });
  const titles = new Map(stored.map(({ action }) => [codeOfAction(action) ?? action, titleOf(action)]));
  return [...titles].sort(([, a], [, b]) => a.localeCompare(b, "en"));
}

/** Release 1 logged carriers by id, as the forms sent them. */
function withCodes(entry: AuditEntry, codes: Map<string, string>): AuditEntry {
  if (isEventCode(entry.action)) return entry;
  const named = (id: string): string => JSON.stringify(codes.get(id) ?? id).slice(1, -1);
  return { ...entry, details: entry.details.replace(/[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}/g, named) };
}

/**
 * Newest first, filtered by `action` (a code, or release 1's words for it), `carrier`, the days `from` and `to` (UTC),
 * and any text `q`.
 */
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
  const code = action && codeOfAction(action);
  const found = matching(input);
  const where = {
    action: code ? { in: [code, formerAction(code)] } : (action ?? undefined),
    at: { gte: from ? toDate(from) : undefined, lt: to ? toDate(addDays(to, 1)) : undefined },
    OR: found.contains ? [{ actor: found }, { period: found }, { details: found }, { hash: found }] : undefined,
    AND: carrier ? await concerning(carrier) : undefined,
  };
  const total = await db().auditEntry.count({ where });
  const { page, ...window } = pageWindow(input, total);
  const orderBy = { number: "desc" as const };
  const alliance = await getAlliance();
  const codes = new Map((await db().carrier.findMany()).map((one) => [one.id, one.code]));
  const entries = await db().auditEntry.findMany({ where, orderBy, ...window });
  return {
    total,
    page,
    rows: entries.map((entry) => ({ ...entry, shown: describeEntry(withCodes(entry, codes), alliance) })),
    actions: await actionsInUse(),
    head: await db().auditEntry.findFirst({ orderBy, select: { number: true, hash: true } }),
  };
}
