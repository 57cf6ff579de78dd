import { sum, toDecimal } from "@/lib/base/money";
import { startCorrection } from "@/lib/server/books/corrections/start-correction";
import { bookStatement } from "@/lib/server/books/payments/book-statement";
import { listOutstanding } from "@/lib/server/books/payments/list-payments";
import { previewStatement } from "@/lib/server/books/payments/preview-statement";
import { saveInvoicing } from "@/lib/server/identity/alliance/save-invoicing";
import { updateAlliance } from "@/lib/server/identity/alliance/update-alliance";
import { saveBank } from "@/lib/server/network/carriers/save-bank";
import { saveLegal } from "@/lib/server/network/carriers/save-legal";
import { camt, iban } from "../support/bank-files";
import { legalForm } from "../support/legal";
import { finalise, paperAlliance, reportAgain } from "./support";

export const CLEARING_IBAN = iban(99);
export const IBANS = { A: iban(1), B: iban(2), C: iban(3) };

export async function giveAccounts({ admin, ids }) {
  for (const [code, carrierId] of Object.entries(ids))
    await saveBank(admin, { carrierId, holder: code, iban: IBANS[code] });
}

export async function startInvoicing(alliance, invoiceForm = "gross", countries = { A: "DE", B: "NL", C: "DE" }) {
  const { admin, ids } = alliance;
  await updateAlliance(admin, {
    section: "payments",
    paymentRoute: "direct",
    paymentDays: 14,
    holder: "Clearing",
    iban: CLEARING_IBAN,
  });
  await saveInvoicing(admin, { invoiceForm, rate: "19", ...legalForm("Clearing") });
  await giveAccounts(alliance);
  for (const [code, country] of Object.entries(countries))
    await saveLegal(admin, { carrierId: ids[code], ...legalForm(code, country) });
  return alliance;
}

/** The paper's March, final on the gross form. */
export async function invoiced(...options) {
  const alliance = await startInvoicing(await paperAlliance(), ...options);
  await finalise(alliance.admin, alliance.periodId);
  return alliance;
}

export async function reopen({ admin, ids }, periodId, code, cost) {
  await startCorrection(admin, { periodId, reason: "A late invoice" });
  await reportAgain(admin, periodId, ids[code], `${code},${cost}`);
}

export const outstanding = async (actor, input = {}) =>
  (await listOutstanding(actor, input)).rows.map(({ payer, payee, amount, paid }) => [payer, payee, amount - paid]);

export const statementOf = (entries, account = CLEARING_IBAN) => new File([camt(account, entries)], "statement.xml");

/** Confirms what the preview ticks, and returns that preview. */
export async function bookAsTicked(actor, file, more = {}) {
  const preview = await previewStatement(actor, { file });
  const ticks = preview.matched.filter(({ isTicked }) => isTicked).map(({ key }) => [`book ${key}`, "on"]);
  if (ticks.length > 0) await bookStatement(actor, { file, seen: preview.seen, ...Object.fromEntries(ticks), ...more });
  return preview;
}

/** On the clearing account's statement. */
export const entryFor = ({ payer, reference }, amount, day) => ({
  day,
  text: reference,
  amount: toDecimal(payer in IBANS ? amount : -amount, 2),
});

export const totalOf = (rows, key) => sum(rows.map((row) => row[key]));
