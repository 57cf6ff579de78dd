import type { AccountingSettings } from "@/lib/files/export/accounting";
import { ACCOUNTING_FIELDS, accountingProblems } from "@/lib/files/export/accounting-fields";
import { requireRole, type Actor } from "@/lib/server/core/access";
import { settingsOf } from "@/lib/server/core/alliance/get-settings";
import { invalid, optional, parse, text, type Input } from "@/lib/server/core/fields";
import { findCarrier } from "@/lib/server/core/find-carrier";
import { STORED_ACCOUNTING } from "@/lib/server/core/stored/bookkeeping";
import { write } from "@/lib/server/core/write";
import { bookkeepingOf } from "./get-bookkeeping";

/** The fields for invoices are on the form only while the alliance has any, and are otherwise kept. */
function accountingFields(before: AccountingSettings, input: Input): AccountingSettings {
  const sent = ACCOUNTING_FIELDS.filter(({ name, forInvoices }) => !forInvoices || name in input);
  const fields = sent.map(
    ({ name, label }) => [name, optional(text(label)).transform((value) => value ?? "")] as const,
  );
  const accounting = { ...before, ...parse(Object.fromEntries(fields), input) };
  const problems = accountingProblems(
    accounting,
    sent.some(({ forInvoices }) => forInvoices),
  );
  if (problems.length > 0) throw invalid(problems);
  return accounting;
}

/** Sets the accounts that a carrier's exports book to, or with `clearing` the clearing company's. */
export async function saveAccounting(actor: Actor, input: Input): Promise<void> {
  requireRole(actor, "admin", "manager");
  if (input.clearing) requireRole(actor, "admin");
  await write(actor, "carrier.accounting_changed", input, async (tx, log) => {
    const carrier = input.clearing ? null : await findCarrier(tx, actor, input.carrierId);
    const before = (carrier ? bookkeepingOf(carrier) : await settingsOf(tx)).accounting;
    const after = accountingFields(before, input);
    const data = { accounting: STORED_ACCOUNTING.write(after) };
    await (carrier
      ? tx.carrier.update({ where: { id: carrier.id }, data })
      : tx.alliance.update({ where: { id: 1 }, data }));
    return log({ carriers: carrier ? [carrier.code] : [], before, after });
  });
}
