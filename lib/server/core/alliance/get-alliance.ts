import type { Units } from "@/lib/base/units";
import type { InvoiceForm } from "@/lib/invoices/documents";
import type { FormatSettings } from "@/lib/text/format";
import { db, type Tx } from "../db";

export interface AllianceView extends FormatSettings {
  name: string;
  units: Units;
  isDemo: boolean;
  /** Of the clocks by which orders and fleets give their times. Null until the admin has set it. */
  timeZone: string | null;
  /** Null while invoicing is off. */
  invoiceForm: InvoiceForm | null;
}

/** The alliance's name and conventions, which hold nothing private. */
export function getAlliance(tx: Tx = db()): Promise<AllianceView> {
  return tx.alliance.findUniqueOrThrow({
    where: { id: 1 },
    select: {
      name: true,
      locale: true,
      currency: true,
      currencyDigits: true,
      units: true,
      isDemo: true,
      timeZone: true,
      invoiceForm: true,
    },
  });
}

export async function isSetUp(tx: Tx = db()): Promise<boolean> {
  return (await tx.alliance.count()) > 0;
}
