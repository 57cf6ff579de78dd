import { z } from "zod";
import { schemaOf } from "@/lib/base/schema";
import { DEFAULT_ACCOUNTING, type AccountingSettings } from "@/lib/files/export/accounting";
import type { BankAccount } from "@/lib/files/export/bank";
import { LEGAL_DETAILS, type LegalDetails } from "@/lib/invoices/legal-details";
import type { StatedCosts } from "@/lib/settlement/exchange";
import { storedJson } from "./stored-json";

export const STORED_BANK = storedJson(
  "bank account",
  schemaOf<BankAccount>({
    holder: z.string(),
    iban: z.string(),
    bic: z.string().nullable(),
    address: z
      .object({ street: z.string(), postcode: z.string(), city: z.string(), country: z.string() })
      .nullable()
      .optional(),
  }),
);

export function storedBank(json: unknown): BankAccount | null {
  return json === null ? null : STORED_BANK.read(json);
}

/** A setting that was never saved has its default. */
export const STORED_ACCOUNTING = storedJson<AccountingSettings>(
  "accounting settings",
  z.record(z.string(), z.string()).transform((saved) => ({ ...DEFAULT_ACCOUNTING, ...saved })),
);

export const STORED_LEGAL = storedJson("legal details", LEGAL_DETAILS);

export function storedLegal(json: unknown): LegalDetails | null {
  return json === null ? null : STORED_LEGAL.read(json);
}

export const STORED_STATED = storedJson(
  "stated costs",
  schemaOf<StatedCosts>({ currency: z.string(), amounts: z.record(z.string(), z.string().regex(/^\d+$/)) }),
);
