import type { BankAccount } from "@/lib/files/export/bank";
import type { Alliance } from "@/lib/server/generated/client";
import { requireRole, type Actor } from "../access";
import { db, type Tx } from "../db";
import { storedBank } from "../stored/bookkeeping";

export type Settings = Omit<Alliance, "bank"> & { bank: BankAccount | null };

export async function settingsOf(tx: Tx): Promise<Settings> {
  const alliance = await tx.alliance.findUniqueOrThrow({ where: { id: 1 } });
  return { ...alliance, bank: storedBank(alliance.bank) };
}

export async function getSettings(actor: Actor): Promise<Settings> {
  requireRole(actor, "admin");
  return settingsOf(db());
}
