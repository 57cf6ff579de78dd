import { type Money, sum } from "@/lib/base/money";
import { OVERSEERS } from "@/lib/base/roles";
import { DOCUMENT_TYPES, type DocumentType } from "@/lib/invoices/documents";
import { requireRole, type Actor } from "@/lib/server/core/access";
import { db } from "@/lib/server/core/db";
import { CLEARING_NAME } from "./book-payment";

export interface AccountTotal {
  /** Null for the clearing account, and for the tax on its invoices. */
  code: string | null;
  name: string;
  /** Positive is owed to the member. For the clearing account, negative is money it holds. */
  balance: Money;
}

/** Where every running account stands. Together they are zero. */
export async function listAccounts(actor: Actor): Promise<AccountTotal[]> {
  requireRole(actor, ...OVERSEERS);
  const rows = await db().$queryRaw<{ code: string | null; name: string | null; balance: Money }[]>`
    WITH moves (party, amount) AS (
      SELECT l."carrierId", l.balance FROM "SettlementLine" l JOIN "Settlement" s ON s.id = l."settlementId"
        WHERE s.status = 'final' AND s.revision = (SELECT max(revision) FROM "Settlement" WHERE "periodId" = s."periodId" AND status = 'final')
      UNION ALL SELECT "carrierId", CASE WHEN type IN ('381', '389') THEN tax ELSE -tax END FROM "Invoice"
      UNION ALL SELECT p."payerId", r.amount FROM "Remittance" r JOIN "Payment" p ON p.id = r."paymentId"
      UNION ALL SELECT p."payeeId", -r.amount FROM "Remittance" r JOIN "Payment" p ON p.id = r."paymentId"
    )
    SELECT c.code, c.name, sum(amount)::bigint AS balance FROM moves LEFT JOIN "Carrier" c ON c.id = party
    GROUP BY c.code, c.name ORDER BY c.code`;
  const accounts = rows.map(({ code, name, balance }) => ({ code, name: name ?? CLEARING_NAME, balance }));
  const byType = await db().invoice.groupBy({ by: "type", _sum: { tax: true } });
  const tax = -sum(byType.map(({ type, _sum }) => DOCUMENT_TYPES[type as DocumentType].sign * (_sum.tax ?? 0n)));
  return tax === 0n
    ? accounts
    : [
        ...accounts,
        { code: null, name: `Tax that the clearing company ${tax > 0n ? "owes" : "reclaims"}`, balance: tax },
      ];
}
