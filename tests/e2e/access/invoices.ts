import { camt, iban } from "../../support/bank-files";
import { legalForm } from "../../support/legal";
import { ADMIN, MANAGERS, READERS, USERS } from "./roles";

export const invoicePages = () => [
  ["/invoices", null, USERS],
  ["/invoices", "/invoices?carrier=NORD", READERS],
  ["/payments/statement", null, [...MANAGERS, "rival"]],
];

export const invoiceRoutes = ({ final, invoice }) => [
  ["GET /api/v1/periods/[periodId]/invoices", `/api/v1/periods/${final}/invoices`, USERS],
  ["GET /api/v1/periods/[periodId]/invoices", `/api/v1/periods/${final}/invoices?carrier=NORD`, READERS],
  ...["pdf", "ubl", "cii", "xrechnung-ubl", "xrechnung-cii"].map((format) => [
    "GET /api/v1/invoices/[invoiceId]/[format]",
    `/api/v1/invoices/${invoice}/${format}`,
    READERS,
  ]),
  ["GET /api/v1/exports/tax-summary", null, USERS],
  ["GET /api/v1/exports/tax-summary", "/api/v1/exports/tax-summary?carrier=NORD", READERS],
  ["GET /api/v1/exports/sepa", "/api/v1/exports/sepa?carrier=NORD", READERS],
];

export const invoiceWrites = ({ owed }) => [
  ["PUT /api/v1/payments/[paymentId]/sent", `/api/v1/payments/${owed}/sent`, MANAGERS, { sent: true }],
];

export function invoiceActions({ nord, open, owed, final }, id) {
  const statement = async () => {
    const day = await id(`SELECT to_char("startsOn", 'YYYYMMDD') FROM "Period" WHERE id = '${final}'`);
    const entries = ["NORD", "RHEI", "ALPN"].flatMap((code) =>
      ["999999.00", "-999999.00"].map((amount) => ({ amount, text: `LS-${day}-1-${code}` })),
    );
    return { file: new File([camt(iban(77), entries)], "statement.xml") };
  };
  return [
    ["saveLegalAction", MANAGERS, () => ({ carrierId: nord, ...legalForm("NORD") })],
    ["saveInvoicingAction", ADMIN, () => ({ invoiceForm: "gross", ...legalForm("Clearing") })],
    ["saveTaxRuleAction", ADMIN, () => ({ validFrom: "2150-01-01", category: "S", rate: 5 })],
    [
      "deleteTaxRuleAction",
      ADMIN,
      async () => ({ ruleId: await id(`SELECT id FROM "TaxRule" ORDER BY "validFrom" DESC`) }),
    ],
    ["saveExchangeRateAction", ADMIN, () => ({ periodId: open, currency: "PLN", rate: 4 })],
    ["bankStatementAction", [...MANAGERS, "rival"], statement],
    // The latest record of a payment that is owed to NORD is taken back, so that money is owed both ways.
    () =>
      id(`WITH taken AS (INSERT INTO "Remittance" SELECT 'back', id, -1, now(), '', 'Test' FROM "Payment" p
      WHERE "payeeId" = '${nord}' AND "payerId" IS NULL AND EXISTS (SELECT FROM "Remittance" WHERE "paymentId" = p.id) LIMIT 1) SELECT 1`),
    ["setOffAction", ADMIN, () => ({})],
    ["markSentAction", MANAGERS, () => ({ paymentIds: owed })],
  ];
}
