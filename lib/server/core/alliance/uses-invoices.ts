import { type Tx, db } from "../db";

/** Until invoicing has been on, the pages show nothing of it. */
export async function usesInvoices(tx: Tx = db()): Promise<boolean> {
  const { invoiceForm } = await tx.alliance.findUniqueOrThrow({ where: { id: 1 }, select: { invoiceForm: true } });
  return invoiceForm !== null || (await tx.invoice.findFirst({ select: { id: true } })) !== null;
}
