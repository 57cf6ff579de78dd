import { type BookInvoice, invoiceNumber, type DocumentType } from "@/lib/invoices/documents";
import type { Tx } from "@/lib/server/core/db";
import { Prisma } from "@/lib/server/generated/client";

export const WITH_MEMBER = { carrier: { select: { code: true } } } as const;

export function toBookInvoice(row: Prisma.InvoiceGetPayload<{ include: typeof WITH_MEMBER }>): BookInvoice {
  const { id, sequence, type, category, rate, net, tax, carrier, carrierName, companyName } = row;
  return {
    ...{ id, category, net, tax, carrierName, companyName },
    ...{ number: invoiceNumber(sequence), type: type as DocumentType, rate: rate.toFixed(), carrier: carrier.code },
  };
}

/** All that a settlement's seal covers of its documents. PostgreSQL hashes the files, so that they need not travel. */
export function sealedInvoices(tx: Tx, settlementId: string): Promise<unknown[]> {
  return tx.$queryRaw`
    SELECT i.id, sequence, type, "carrierId", category::text, rate::text, net, tax, "carrierName", "companyName",
      (SELECT string_agg(format || ' ' || encode(sha256(content), 'hex'), ' ' ORDER BY format COLLATE "C")
        FROM "InvoiceFile" WHERE "invoiceId" = i.id) AS files
    FROM "Invoice" i WHERE "settlementId" = ${settlementId} ORDER BY sequence`;
}
