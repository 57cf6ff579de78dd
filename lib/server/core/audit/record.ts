import type { AuditEvent, EventCode, EventParts } from "@/lib/audit/events";
import { periodKey, storeEvent } from "@/lib/audit/store-event";
import { sortedCodes } from "@/lib/base/codes";
import { sha256 } from "@/lib/base/digest";
import type { AuditEntry } from "@/lib/server/generated/client";
import { getAlliance } from "../alliance/get-alliance";
import type { Tx } from "../db";

/** Who acts. A user will do. */
export interface Author {
  email: string;
  carrierId?: string | null;
}

/** Who acts when no user does. */
export const SYSTEM: Author = { email: "LaneShare" };
export const COMMAND_LINE: Author = { email: "Command line" };

export type Logged = Pick<AuditEntry, "number" | "hash">;

/** The first entry follows the empty hash. */
export function hashEntry(
  previousHash: string,
  { number, at, actor, action, period, carrier, details }: Omit<AuditEntry, "hash">,
): string {
  return sha256(JSON.stringify([previousHash, number, at.toISOString(), actor, action, period, carrier, details]));
}

async function codesOf(tx: Tx, carriers: EventParts["carriers"]): Promise<string[]> {
  const ids = carriers.flatMap((one) => (typeof one === "string" ? [] : (one.carrierId ?? [])));
  const found = ids.length > 0 ? await tx.carrier.findMany({ where: { id: { in: ids } }, select: { code: true } }) : [];
  return [...carriers.filter((one) => typeof one === "string"), ...found.map(({ code }) => code)];
}

async function periodOf(tx: Tx, period: EventParts["period"] | undefined): Promise<string | null> {
  if (!period || "startsOn" in period) return period ? periodKey(period) : null;
  const found = period.periodId && (await tx.period.findUnique({ where: { id: period.periodId } }));
  return found ? periodKey(found) : null;
}

/** Adds an event to the audit log. The caller must hold the write lock. A logged-in user's change goes through `write`. */
export async function record<Code extends EventCode>(
  tx: Tx,
  author: Author,
  code: Code,
  event: AuditEvent<Code>,
): Promise<Logged> {
  const parts = event as Partial<EventParts>;
  const { details, edited } = storeEvent(code, parts, await getAlliance(tx));
  const named = await codesOf(tx, [...(parts.carriers ?? []), { carrierId: author.carrierId ?? null }]);
  const last = await tx.auditEntry.findFirst({ orderBy: { number: "desc" }, select: { number: true, hash: true } });
  const entry = {
    number: (last?.number ?? 0) + 1,
    at: new Date(),
    actor: author.email,
    action: code,
    period: await periodOf(tx, parts.period),
    carrier: sortedCodes([...named, ...edited]).join("+") || null,
    details,
  };
  return tx.auditEntry.create({
    data: { ...entry, hash: hashEntry(last?.hash ?? "", entry) },
    select: { number: true, hash: true },
  });
}
