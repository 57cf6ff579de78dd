import { toDate } from "@/lib/base/dates";
import { INVOICE_FORMS } from "@/lib/invoices/documents";
import { FIRST_DAY } from "@/lib/invoices/tax";
import { type Actor, requireRole } from "@/lib/server/core/access";
import { settingsOf } from "@/lib/server/core/alliance/get-settings";
import { type Input, parse, optional, choice, invalidField, taxRateField } from "@/lib/server/core/fields";
import { legalFields } from "@/lib/server/core/legal-fields";
import { write } from "@/lib/server/core/write";

/** Turns invoicing on with a form and the clearing company's details, or without a form off. */
export async function saveInvoicing(actor: Actor, input: Input): Promise<void> {
  requireRole(actor, "admin");
  const { invoiceForm } = parse({ invoiceForm: optional(choice("Invoices", INVOICE_FORMS)) }, input);
  await write(actor, "alliance.invoicing_changed", input, async (tx, log) => {
    const before = await settingsOf(tx);
    if (invoiceForm && before.currencyDigits > 2)
      throw invalidField("invoiceForm", `An e-invoice has two decimals at most, and ${before.currency} has more.`);
    const on = invoiceForm && { paymentRoute: "clearing" as const, legal: legalFields(input) };
    await tx.alliance.update({ where: { id: 1 }, data: { invoiceForm, ...on } });

    const isFirst = on && (await tx.taxRule.count({ where: { carrierId: null } })) === 0;
    const { rate } = isFirst ? parse({ rate: taxRateField("The standard rate") }, input) : { rate: null };
    if (rate) await tx.taxRule.create({ data: { validFrom: toDate(FIRST_DAY), category: "S", rate } });
    return log({ invoiceForm: invoiceForm ?? "off", rate, before: before.legal, after: (await settingsOf(tx)).legal });
  });
}
