import { differs } from "@/lib/base/digest";
import { readBankAccount, type BankAccount } from "@/lib/files/export/bank";
import { Prisma } from "@/lib/server/generated/client";
import { optional, parse, text, type Input } from "./fields";
import { STORED_BANK } from "./stored/bookkeeping";

/** A form's bank details, ready to store. A blank IBAN removes them. */
export function bankFields(input: Input): Prisma.InputJsonValue | typeof Prisma.DbNull {
  const { holder, iban, bic } = parse(
    { holder: optional(text("Account holder")), iban: optional(text("IBAN")), bic: optional(text("BIC")) },
    input,
  );
  return iban === null
    ? Prisma.DbNull
    : STORED_BANK.write(readBankAccount({ holder: holder ?? "", iban, bic: bic ?? "" }));
}

export function isNewBank(stored: BankAccount | null, typed: ReturnType<typeof bankFields>): boolean {
  return differs(stored, typed === Prisma.DbNull ? null : STORED_BANK.read(typed));
}
