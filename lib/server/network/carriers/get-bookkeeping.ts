import { OVERSEERS } from "@/lib/base/roles";
import type { AccountingSettings } from "@/lib/files/export/accounting";
import type { BankAccount } from "@/lib/files/export/bank";
import type { LegalDetails } from "@/lib/invoices/legal-details";
import { ownCarrierId, type Actor, requireRole } from "@/lib/server/core/access";
import { settingsOf } from "@/lib/server/core/alliance/get-settings";
import { db } from "@/lib/server/core/db";
import { findCarrier } from "@/lib/server/core/find-carrier";
import { storedBank, STORED_ACCOUNTING, storedLegal } from "@/lib/server/core/stored/bookkeeping";
import type { Carrier } from "@/lib/server/generated/client";

export interface Bookkeeping {
  id: string;
  name: string;
  bank: BankAccount | null;
  legal: LegalDetails | null;
  accounting: AccountingSettings;
}

export function bookkeepingOf({ id, name, bank, legal, accounting }: Carrier): Bookkeeping {
  return {
    id,
    name,
    bank: storedBank(bank),
    legal: storedLegal(legal),
    accounting: STORED_ACCOUNTING.read(accounting ?? {}),
  };
}

export async function getBookkeeping(actor: Actor, carrierId: string): Promise<Bookkeeping> {
  return bookkeepingOf(await findCarrier(db(), actor, carrierId));
}

export async function listBookkeeping(actor: Actor): Promise<Bookkeeping[]> {
  return (await db().carrier.findMany({ where: { id: ownCarrierId(actor) }, orderBy: { code: "asc" } })).map(
    bookkeepingOf,
  );
}

export async function getClearingAccounting(actor: Actor): Promise<AccountingSettings> {
  requireRole(actor, ...OVERSEERS);
  return (await settingsOf(db())).accounting;
}
