import type { AccountingSettings } from "@/lib/files/export/accounting";
import type { BankAccount } from "@/lib/files/export/bank";
import type { LegalDetails } from "@/lib/invoices/legal-details";
import type { Alliance } from "@/lib/server/generated/client";
import { requireRole, type Actor } from "../access";
import { db, type Tx } from "../db";
import { storedBank, storedLegal, STORED_ACCOUNTING } from "../stored/bookkeeping";

export type Settings = Omit<Alliance, "bank" | "legal" | "accounting"> & {
  bank: BankAccount | null;
  legal: LegalDetails | null;
  accounting: AccountingSettings;
};

export async function settingsOf(tx: Tx): Promise<Settings> {
  const alliance = await tx.alliance.findUniqueOrThrow({ where: { id: 1 } });
  return {
    ...alliance,
    bank: storedBank(alliance.bank),
    legal: storedLegal(alliance.legal),
    accounting: STORED_ACCOUNTING.read(alliance.accounting ?? {}),
  };
}

export async function getSettings(actor: Actor): Promise<Settings> {
  requireRole(actor, "admin");
  return settingsOf(db());
}
