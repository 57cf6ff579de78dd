import { ACCOUNTING_FIELDS, accountingProblems, DEFAULT_ACCOUNTING } from "@/lib/files/export/accounting";
import { requireRole, type Actor } from "@/lib/server/core/access";
import { invalid, optional, parse, text, type Input } from "@/lib/server/core/fields";
import { findCarrier } from "@/lib/server/core/find-carrier";
import { STORED_ACCOUNTING } from "@/lib/server/core/stored/bookkeeping";
import { write } from "@/lib/server/core/write";
import { bookkeepingOf } from "./get-bookkeeping";

const FIELDS = Object.fromEntries(
  ACCOUNTING_FIELDS.map(({ name, label }) => [name, optional(text(label)).transform((value) => value ?? "")]),
);

/** Sets the accounts that a carrier's exports book to. */
export async function saveAccounting(actor: Actor, input: Input): Promise<void> {
  requireRole(actor, "admin", "manager");
  await write(actor, "carrier.accounting_changed", input, async (tx, log) => {
    const carrier = await findCarrier(tx, actor, input.carrierId);
    const accounting = { ...DEFAULT_ACCOUNTING, ...parse(FIELDS, input) };
    const problems = accountingProblems(accounting);
    if (problems.length > 0) throw invalid(problems);
    await tx.carrier.update({ where: { id: carrier.id }, data: { accounting: STORED_ACCOUNTING.write(accounting) } });
    return log({ carriers: [carrier.code], before: bookkeepingOf(carrier).accounting, after: accounting });
  });
}
