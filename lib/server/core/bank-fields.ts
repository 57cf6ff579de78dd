import { differs } from "@/lib/base/digest";
import { readBankAccount, type BankAccount } from "@/lib/files/export/bank";
import { isCountryCode } from "@/lib/invoices/legal-details";
import { Prisma } from "@/lib/server/generated/client";
import { optional, parse, text, type Input, invalidField } from "./fields";
import { STORED_BANK } from "./stored/bookkeeping";

function addressFields(input: Input): BankAccount["address"] {
  if (![input.street, input.postcode, input.city, input.country].some((part) => String(part ?? "").trim())) return null;
  const { country, ...rest } = parse(
    { street: text("Street", 70), postcode: text("Postcode", 16), city: text("Town", 35), country: text("Country") },
    input,
  );
  if (isCountryCode(country.toUpperCase())) return { ...rest, country: country.toUpperCase() };
  throw invalidField("country", "The country must be its code of two letters, such as CH or GB.");
}

/** A form's bank details, ready to store. A blank IBAN removes them. */
export function bankFields(input: Input): Prisma.InputJsonValue | typeof Prisma.DbNull {
  const { holder, iban, bic } = parse(
    { holder: optional(text("Account holder")), iban: optional(text("IBAN")), bic: optional(text("BIC")) },
    input,
  );
  return iban === null
    ? Prisma.DbNull
    : STORED_BANK.write({
        ...readBankAccount({ holder: holder ?? "", iban, bic: bic ?? "" }),
        address: addressFields(input),
      });
}

export function isNewBank(stored: BankAccount | null, typed: ReturnType<typeof bankFields>): boolean {
  return differs(stored && { address: null, ...stored }, typed === Prisma.DbNull ? null : STORED_BANK.read(typed));
}
