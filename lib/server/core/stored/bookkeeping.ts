import { z } from "zod";
import { schemaOf } from "@/lib/base/schema";
import { DEFAULT_ACCOUNTING, type AccountingSettings } from "@/lib/files/export/accounting";
import type { BankAccount } from "@/lib/files/export/bank";
import { storedJson } from "./stored-json";

export const STORED_BANK = storedJson(
  "bank account",
  schemaOf<BankAccount>({ holder: z.string(), iban: z.string(), bic: z.string().nullable() }),
);

export function storedBank(json: unknown): BankAccount | null {
  return json === null ? null : STORED_BANK.read(json);
}

/** A setting that was never saved has its default. */
export const STORED_ACCOUNTING = storedJson<AccountingSettings>(
  "accounting settings",
  z.record(z.string(), z.string()).transform((saved) => ({ ...DEFAULT_ACCOUNTING, ...saved })),
);
