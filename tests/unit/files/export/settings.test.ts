import { describe, expect, it } from "vitest";
import { DEFAULT_ACCOUNTING } from "@/lib/files/export/accounting";
import { ACCOUNTING_FIELDS, accountingProblems } from "@/lib/files/export/accounting-fields";
import { readBankAccount } from "@/lib/files/export/bank";

describe("accounting settings", () => {
  it("has sound defaults, and one field for each setting", () => {
    expect(accountingProblems(DEFAULT_ACCOUNTING)).toEqual([]);
    expect(ACCOUNTING_FIELDS.map(({ name }) => name).sort()).toEqual(Object.keys(DEFAULT_ACCOUNTING).sort());
  });

  it.each([
    ["xeroBought", "", 'Xero: "Linehaul bought from the alliance" must be filled in.'],
    ["xeroPayable", "12345678901", "at most 10 characters"],
    ["xeroTaxRate", "=1+1", "must not start with"],
    ["quickbooksSavings", "One\nTwo", "one line"],
    ["quickbooksDateOrder", "ymd", "one of mdy, dmy"],
    ["datevConsultant", "1000", "from 1001 to 9999999"],
    ["datevClient", "1e3", "from 1 to 99999"],
    ["datevFiscalYearStart", "13", "one of 01"],
    ["datevBought", "31000", "of 4 digits."],
    ["datevSavings", "27;0", "of 4 digits."],
    ["datevReceivable", "100000", "or of 5 for a customer"],
    ["datevContra", "3100", "must differ"],
  ])("refuses %s = %j", (column, value, cause) => {
    expect(accountingProblems({ ...DEFAULT_ACCOUNTING, [column]: value })).toEqual([
      { column, cause: expect.stringContaining(cause) },
    ]);
  });

  it("wants every DATEV account rewritten when the account length changes", () => {
    expect(accountingProblems({ ...DEFAULT_ACCOUNTING, datevAccountLength: "6" })).toHaveLength(7);
  });
});

describe("a bank account", () => {
  const account = { holder: "Müller Spedition", iban: "DE89370400440532013000", bic: "COBADEFFXXX" };

  it("is taken as people paste it", () => {
    const pasted = {
      holder: " Müller \n Spedition ",
      iban: "IBAN: de89 3704\u00A00044 0532 0130 00",
      bic: "coba deff xxx",
    };
    expect(readBankAccount(pasted)).toEqual(account);
    expect(readBankAccount({ ...account, bic: " " }).bic).toBeNull();
  });

  it.each([
    ["holder", " ", "missing"],
    ["holder", "x".repeat(71), "at most 70"],
    ["holder", "***", "a letter or a digit"],
    ["iban", "", "missing"],
    ["iban", "US89370400440532013000", "country that uses IBANs"],
    ["iban", "DE8937040044053201300", "wrong length"],
    ["iban", "DE89370400440532010300", "mistyped"],
    ["iban", "DE8937040044053201300<", "mistyped"],
    ["bic", "COBADE", "8 or 11"],
  ])("is refused with %s = %j", (column, value, cause) => {
    const problems = [{ column, cause: expect.stringContaining(cause) }];
    expect(() => readBankAccount({ ...account, [column]: value })).toThrow(
      expect.objectContaining({ code: "invalid", message: "Nothing was saved.", problems }),
    );
  });
});
