import type { EventCode } from "@/lib/audit/events";
import { formerAction } from "@/lib/audit/former-actions";
import { periodKey } from "@/lib/audit/store-event";
import { partyTo } from "@/lib/server/books/payments/book-payment";
import { remittanceSeal } from "@/lib/server/books/settlements/seal";
import { db } from "@/lib/server/core/db";
import { literally } from "@/lib/server/core/paging";
import type { Prisma } from "@/lib/server/generated/client";
import { isMember } from "@/lib/server/network/carriers/membership";

type Where = Prisma.AuditEntryWhereInput;

const formerly = (...codes: EventCode[]): Where => ({ action: { in: codes.map(formerAction) } });

/** The numbers of the entries with a detail that passes the test. */
async function withDetails(where: Where, passes: (details: Record<string, unknown>) => boolean): Promise<Where> {
  const entries = await db().auditEntry.findMany({ where, select: { number: true, details: true } });
  return { number: { in: entries.filter(({ details }) => passes(JSON.parse(details))).map(({ number }) => number) } };
}

/** An entry of release 1 names at most one carrier, and often none. Its fields as typed tell more. */
async function toldByOldEntries(code: string): Promise<Where[]> {
  const byCode = await withDetails(
    formerly("carrier.saved", "period.cost_table_uploaded"),
    ({ code: typed, members }) => (Array.isArray(members) ? members.includes(code) : `${typed ?? ""}`.trim() === code),
  );
  const carrier = await db().carrier.findUnique({ where: { code }, include: { users: { select: { email: true } } } });
  if (!carrier) return [byCode];

  const emails = carrier.users.map(({ email }) => email);
  const remittances = await db().remittance.findMany({ where: { payment: partyTo(carrier.id) } });
  const seals = new Set(remittances.map(remittanceSeal));
  const periods = (await db().period.findMany()).filter((period) => isMember(carrier, period));
  return [
    byCode,
    { ...formerly("report.approved", "terminal.saved", "terms.saved"), details: { contains: literally(carrier.id) } },
    { ...formerly("login.password_set", "login.sso_linked"), actor: { in: emails } },
    {
      ...formerly("plan.released", "settlement.published", "settlement.finalised"),
      period: { in: periods.map(periodKey) },
    },
    await withDetails(formerly("token.created", "token.revoked"), ({ user, email }) =>
      emails.includes(String(user ?? email)),
    ),
    await withDetails(formerly("payment.recorded", "payment.taken_back"), ({ remittance }) =>
      seals.has(String(remittance)),
    ),
  ];
}

/** The entries that concern the carrier with this code, even one that has been removed. */
export async function concerning(code: string): Promise<Where> {
  const plain = literally(code);
  return {
    OR: [
      { carrier: code },
      { carrier: { startsWith: `${plain}+` } },
      { carrier: { contains: `+${plain}+` } },
      { carrier: { endsWith: `+${plain}` } },
      ...(await toldByOldEntries(code)),
    ],
  };
}
