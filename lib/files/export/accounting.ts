import type { Problem } from "@/lib/base/errors";
import { ACCOUNTS, type LedgerAccount } from "@/lib/settlement/journal";

export type Product = "xero" | "quickbooks" | "datev";

type AccountField = `${Product}${Capitalize<LedgerAccount>}`;

/** How one member's journals fit its own accounting system. */
export interface AccountingSettings extends Record<AccountField, string> {
  xeroTaxRate: string;
  quickbooksDateOrder: string;
  quickbooksNames: string;
  datevConsultant: string;
  datevClient: string;
  datevFiscalYearStart: string;
  datevAccountLength: string;
  datevContra: string;
}

export interface AccountingField {
  name: keyof AccountingSettings;
  section: "Xero" | "QuickBooks Online" | "DATEV";
  label: string;
  hint?: string;
  options?: [value: string, label: string][];
}

export const DEFAULT_ACCOUNTING: AccountingSettings = {
  // Xero's charts differ by country, so these codes are ones that cannot hit an unrelated account.
  xeroBought: "LSBOUGHT",
  xeroSupplied: "LSSUPPLIED",
  xeroSavings: "LSSAVINGS",
  xeroReceivable: "LSRECEIVE",
  xeroPayable: "LSPAY",
  xeroCarried: "LSCARRIED",
  xeroTaxRate: "Tax Exempt",
  quickbooksBought: ACCOUNTS.bought,
  quickbooksSupplied: ACCOUNTS.supplied,
  quickbooksSavings: ACCOUNTS.savings,
  quickbooksReceivable: ACCOUNTS.receivable,
  quickbooksPayable: ACCOUNTS.payable,
  quickbooksCarried: ACCOUNTS.carried,
  quickbooksDateOrder: "mdy",
  quickbooksNames: "yes",
  datevConsultant: "1001",
  datevClient: "1",
  datevFiscalYearStart: "01",
  datevAccountLength: "4",
  // SKR 03 accounts that work out no VAT by themselves.
  datevBought: "3100",
  datevSupplied: "8200",
  datevSavings: "8603",
  datevReceivable: "1410",
  datevPayable: "1610",
  datevCarried: "1590",
  datevContra: "1792",
};

const ACCOUNT_KEYS = Object.keys(ACCOUNTS) as LedgerAccount[];

export function accountField(product: Product, account: LedgerAccount): AccountField {
  return `${product}${account[0].toUpperCase()}${account.slice(1)}` as AccountField;
}

interface CheckedField extends AccountingField {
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
];

/** Plain data, so that a server component can hand it to a form. */
export const ACCOUNTING_FIELDS: AccountingField[] = FIELDS.map(({ name, section, label, hint, options }) => ({
  name,
  section,
  label,
  hint,
  options,
}));

function faultOf({ name, options, fault }: CheckedField, settings: AccountingSettings): string | null {
  const value = settings[name];
  if (!value) return "must be filled in";
  if (!options) return fault?.(value, settings) ?? null;
  return options.some(([option]) => option === value)
    ? null
    : `must be one of ${options.map(([option]) => option).join(", ")}`;
}

export function accountingProblems(settings: AccountingSettings): Problem[] {
  return FIELDS.flatMap((field) => {
    const fault = faultOf(field, settings);
    return fault ? [{ column: field.name, cause: `${field.section}: "${field.label}" ${fault}.` }] : [];
  });
}
