import type { Problem } from "@/lib/base/errors";
import { ACCOUNTS, type LedgerAccount, TAX_ACCOUNTS } from "@/lib/settlement/journal";
import { type AccountingField, type AccountingSettings, accountField, type Product } from "./accounting";

const ACCOUNT_KEYS = Object.keys(ACCOUNTS) as (keyof typeof ACCOUNTS)[];

interface CheckedField extends AccountingField {
  mayBeBlank?: boolean;
  /** What the value must be, if it is not. */
  fault?: (value: string, settings: AccountingSettings) => string | null;
}

/** A leading formula sign would gain an apostrophe in the file, and then match nothing in the product. */
function nameFault(longest: number): CheckedField["fault"] {
  return (value) => {
    if (value.length > longest) return `must have at most ${longest} characters`;
    if (/\p{Cc}/u.test(value)) return "must be on one line";
    return /^[\s=+\-@＝＋－＠]|\s$/.test(value)
      ? "must not start with =, +, - or @, nor start or end with a space"
      : null;
  };
}

function rangeFault(least: number, most: number): CheckedField["fault"] {
  return (value) =>
    /^[1-9]\d*$/.test(value) && Number(value) >= least && Number(value) <= most
      ? null
      : `must be a whole number from ${least} to ${most}`;
}

/** DATEV tells a ledger account from a customer's or supplier's by its length alone, so no digit may be left out. */
function datevAccountFault(value: string, settings: AccountingSettings, mayBePersonal: boolean): string | null {
  const length = Number(settings.datevAccountLength);
  const fits = value.length === length || (mayBePersonal && value.length === length + 1);
  if (/^\d+$/.test(value) && Number(value) > 0 && fits) return null;
  const personal = mayBePersonal ? `, or of ${length + 1} for a customer or supplier account` : "";
  return `must be an account number of ${length} digits${personal}`;
}

function contraFault(value: string, settings: AccountingSettings): string | null {
  const isTaken = ACCOUNT_KEYS.some((account) => settings[accountField("datev", account)] === value);
  return datevAccountFault(value, settings, false) ?? (isTaken ? "must differ from the other accounts" : null);
}

function accountFields(
  product: Product,
  section: AccountingField["section"],
  describe: (account: LedgerAccount) => Pick<CheckedField, "hint" | "fault">,
): CheckedField[] {
  return ACCOUNT_KEYS.map((account) => ({
    name: accountField(product, account),
    section,
    label: ACCOUNTS[account],
    ...describe(account),
  }));
}

const isOpenItem = (account: LedgerAccount): boolean => account === "receivable" || account === "payable";

const MONTH = new Intl.DateTimeFormat("en", { month: "long", timeZone: "UTC" });

const named = (
  name: keyof AccountingSettings,
  section: AccountingField["section"],
  label: string,
  hint: string,
): CheckedField => ({
  ...{ name, section, label, hint, forInvoices: true },
  fault: nameFault(/Input|Output/.test(name) && section === "Xero" ? 10 : 50),
});

const taxKey = (name: keyof AccountingSettings, label: string, mayBeBlank = false): CheckedField => ({
  ...{ name, label, mayBeBlank, section: "DATEV", forInvoices: true, fault: rangeFault(1, 9999) },
  hint: mayBeBlank ? "BU-Schlüssel. Rates of 19%, 16% and 7% always get their usual ones." : "BU-Schlüssel",
});

const INVOICE_FIELDS: CheckedField[] = [
  named("xeroInputTax", "Xero", TAX_ACCOUNTS.inputTax, "Account code, for the journal"),
  named("xeroOutputTax", "Xero", TAX_ACCOUNTS.outputTax, "Account code, for the journal"),
  named("xeroSalesTax", "Xero", "Standard rate on sales", "The full name of the rate"),
  named("xeroPurchaseTax", "Xero", "Standard rate on purchases", "The full name of the rate"),
  named("xeroReverseTax", "Xero", "Reverse charge", "The full name of the rate"),
  named("quickbooksInputTax", "QuickBooks Online", TAX_ACCOUNTS.inputTax, "Account name, for the journal"),
  named("quickbooksOutputTax", "QuickBooks Online", TAX_ACCOUNTS.outputTax, "Account name, for the journal"),
  named("quickbooksStandardTax", "QuickBooks Online", "Standard rate", "Its tax code"),
  named("quickbooksReverseTax", "QuickBooks Online", "Reverse charge", "Its tax code"),
  named("quickbooksNoTax", "QuickBooks Online", "Outside the scope", "Its tax code"),
  {
    ...{ name: "datevPartyAccount", section: "DATEV", label: "Debtor or creditor account", forInvoices: true },
    hint: "Personenkonto of the clearing company. In that company's own books, each member's number is added to it.",
    fault: (value, { datevAccountLength }) =>
      /^[1-9]\d*$/.test(value) && value.length === Number(datevAccountLength) + 1
        ? null
        : `must be an account number of ${Number(datevAccountLength) + 1} digits`,
  },
  taxKey("datevSalesKey", "Key for sales at another rate", true),
  taxKey("datevPurchaseKey", "Key for purchases at another rate", true),
  taxKey("datevReverseSalesKey", "Key for sales under reverse charge"),
  taxKey("datevReversePurchaseKey", "Key for purchases under reverse charge"),
];

const FIELDS: CheckedField[] = [
  ...accountFields("xero", "Xero", (account) => ({
    hint: isOpenItem(account) ? `Account code. Xero takes no journals on its own Accounts ${account}.` : "Account code",
    fault: nameFault(10),
  })),
  {
    name: "xeroTaxRate",
    section: "Xero",
    label: "Tax rate",
    hint: "The full name of a 0% rate, such as Tax Exempt, No VAT or BAS Excluded",
    fault: nameFault(50),
  },
  ...accountFields("quickbooks", "QuickBooks Online", () => ({
    hint: "Account name, or Parent:Sub-account",
    fault: nameFault(500),
  })),
  {
    name: "quickbooksDateOrder",
    section: "QuickBooks Online",
    label: "Date order",
    options: [
      ["mdy", "MM/DD/YYYY"],
      ["dmy", "DD/MM/YYYY"],
    ],
  },
  {
    name: "quickbooksNames",
    section: "QuickBooks Online",
    label: "Name the other member",
    hint: "Needed on accounts of type A/R or A/P. Each member must then be among your customers or suppliers.",
    options: [
      ["yes", "Yes"],
      ["no", "No"],
    ],
  },
  {
    name: "datevConsultant",
    section: "DATEV",
    label: "Consultant number",
    hint: "Beraternummer",
    fault: rangeFault(1001, 9_999_999),
  },
  {
    name: "datevClient",
    section: "DATEV",
    label: "Client number",
    hint: "Mandantennummer",
    fault: rangeFault(1, 99_999),
  },
  {
    name: "datevFiscalYearStart",
    section: "DATEV",
    label: "First month of the fiscal year",
    options: Array.from({ length: 12 }, (_, month) => [
      String(month + 1).padStart(2, "0"),
      MONTH.format(Date.UTC(2000, month)),
    ]),
  },
  {
    name: "datevAccountLength",
    section: "DATEV",
    label: "Account length",
    hint: "Sachkontenlänge",
    options: ["4", "5", "6", "7", "8"].map((length) => [length, `${length} digits`]),
  },
  ...accountFields("datev", "DATEV", (account) => ({
    hint: isOpenItem(account) ? "Ledger, customer or supplier account number" : "Account number, without automatic VAT",
    fault: (value, settings) => datevAccountFault(value, settings, isOpenItem(account)),
  })),
  {
    name: "datevContra",
    section: "DATEV",
    label: "Contra account",
    hint: "Verrechnungskonto. Every line is booked against it, and each file leaves it at zero.",
    fault: contraFault,
  },
  ...INVOICE_FIELDS,
];

/** Plain data, so that a server component can hand it to a form. */
export const ACCOUNTING_FIELDS: AccountingField[] = FIELDS.map(
  ({ name, section, label, hint, options, forInvoices }) => ({
    name,
    section,
    label,
    hint,
    options,
    forInvoices,
  }),
);

function faultOf({ name, options, fault, mayBeBlank }: CheckedField, settings: AccountingSettings): string | null {
  const value = settings[name];
  if (!value) return mayBeBlank ? null : "must be filled in";
  if (!options) return fault?.(value, settings) ?? null;
  return options.some(([option]) => option === value)
    ? null
    : `must be one of ${options.map(([option]) => option).join(", ")}`;
}

export function accountingProblems(settings: AccountingSettings, withInvoices = false): Problem[] {
  return FIELDS.filter(({ forInvoices }) => withInvoices || !forInvoices).flatMap((field) => {
    const fault = faultOf(field, settings);
    return fault ? [{ column: field.name, cause: `${field.section}: "${field.label}" ${fault}.` }] : [];
  });
}
