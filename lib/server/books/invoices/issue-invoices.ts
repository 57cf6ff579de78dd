import type { Day } from "@/lib/base/dates";
import { AppError } from "@/lib/base/errors";
import { DOCUMENT_TYPES, invoiceNumber, INVOICE_FORMATS } from "@/lib/invoices/documents";
import { getAlliance } from "@/lib/server/core/alliance/get-alliance";
import type { Tx } from "@/lib/server/core/db";
import { toPeriodView } from "@/lib/server/periods/find-period";
import { invoiceReference } from "@/lib/settlement/books";
import { type PreparedInvoices, prepareInvoices, type SettlementKey } from "./prepare-invoices";

/** Numbers and writes a settlement's documents, as a part of finalising it. The caller holds the write lock. */
export async function issueInvoices(
  tx: Tx,
  settled: SettlementKey,
  days: { issuedOn: Day; dueOn: Day },
): Promise<PreparedInvoices> {
  const prepared = await prepareInvoices(tx, settled);
  const { form, documents, obstacles } = prepared;
  if (obstacles.length > 0)
    throw new AppError(
      "conflict",
      "The invoices cannot be issued yet.",
      obstacles.map((cause) => ({ cause })),
    );
  if (!form) return prepared;

  // Loaded on first use, as the PDF and font libraries are large.
  const { invoiceFiles } = await import("@/lib/invoices/invoice-files");
  const { currency, currencyDigits, locale } = await getAlliance(tx);
  const period = toPeriodView(await tx.period.findUniqueOrThrow({ where: { id: settled.periodId } }));
  let sequence = (await tx.invoice.aggregate({ _max: { sequence: true } }))._max.sequence ?? 0;
  for (const { carrier, ...document } of documents) {
    const { type, category, rate, net, tax, seller, buyer } = document;
    const [company, member] = DOCUMENT_TYPES[type].direction === "bought" ? [seller, buyer] : [buyer, seller];
    const [number, reference] = [
      invoiceNumber(++sequence),
      invoiceReference({ period, revision: settled.revision }, carrier.code),
    ];
    const files = await invoiceFiles(
      { ...document, ...days, number, reference, period, form, currency, currencyDigits },
      locale,
    );
    await tx.invoice.create({
      data: {
        ...{ sequence, type, category, rate, net, tax, settlementId: settled.id, carrierId: carrier.id },
        ...{ carrierName: member.name, companyName: company.name },
        files: { createMany: { data: INVOICE_FORMATS.map((format) => ({ format, content: files[format] })) } },
      },
      select: { id: true },
    });
  }
  await numberParties(tx, settled.id);
  return prepared;
}

async function numberParties(tx: Tx, settlementId: string): Promise<void> {
  let last = (await tx.carrier.aggregate({ _max: { partyNumber: true } }))._max.partyNumber ?? 0;
  const where = { partyNumber: null, lines: { some: { settlementId } } };
  for (const { id } of await tx.carrier.findMany({ where, orderBy: { code: "asc" } }))
    await tx.carrier.update({ where: { id }, data: { partyNumber: ++last } });
}
