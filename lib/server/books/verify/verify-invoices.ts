import { invoiceNumber } from "@/lib/invoices/documents";
import type { Tx } from "@/lib/server/core/db";

/** Numbers run from 1 without a gap, and only a final settlement has documents. */
export async function verifyNumbers(tx: Tx, report: (fault: string) => void): Promise<void> {
  const invoices = await tx.invoice.findMany({
    select: { sequence: true, settlement: { select: { status: true, invoiceForm: true } } },
    orderBy: { sequence: "asc" },
  });
  for (const [at, { sequence, settlement }] of invoices.entries()) {
    const expected = (invoices[at - 1]?.sequence ?? 0) + 1;
    if (sequence !== expected) report(`Invoice ${invoiceNumber(expected)} is missing.`);
    if (settlement.status !== "final" || !settlement.invoiceForm)
      report(`Invoice ${invoiceNumber(sequence)} should not exist.`);
  }
}
