import { ACCOUNTS, type LedgerAccount, TAX_ACCOUNTS } from "@/lib/settlement/journal";

export type Product = "xero" | "quickbooks" | "datev";

/** DATEV books the tax by its keys, and so needs no accounts for it. */
type AccountField = Exclude<`${Product}${Capitalize<LedgerAccount>}`, `datev${string}Tax`>;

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
  xeroSalesTax: string;
  xeroPurchaseTax: string;
  xeroReverseTax: string;
  quickbooksStandardTax: string;
  quickbooksReverseTax: string;
  quickbooksNoTax: string;
  datevPartyAccount: string;
  datevSalesKey: string;
  datevPurchaseKey: string;
  datevReverseSalesKey: string;
  datevReversePurchaseKey: string;
}

export interface AccountingField {
  name: keyof AccountingSettings;
  section: "Xero" | "QuickBooks Online" | "DATEV";
  label: string;
  hint?: string;
  options?: [value: string, label: string][];
  /** Only an alliance that invoices needs it. */
  forInvoices?: boolean;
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
  ...{ xeroInputTax: "LSINTAX", xeroOutputTax: "LSOUTTAX" },
  ...{ xeroSalesTax: "Tax on Sales", xeroPurchaseTax: "Tax on Purchases", xeroReverseTax: "Tax Exempt" },
  ...{ quickbooksInputTax: TAX_ACCOUNTS.inputTax, quickbooksOutputTax: TAX_ACCOUNTS.outputTax },
  ...{ quickbooksStandardTax: "Standard", quickbooksReverseTax: "Reverse charge", quickbooksNoTax: "No VAT" },
  ...{
    datevPartyAccount: "70000",
    datevSalesKey: "",
    datevPurchaseKey: "",
    datevReverseSalesKey: "47",
    datevReversePurchaseKey: "94",
  },
};

export function accountField(product: Product, account: LedgerAccount): AccountField {
  return `${product}${account[0].toUpperCase()}${account.slice(1)}` as AccountField;
}
