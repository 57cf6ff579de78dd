import type { AuditEvent } from "@/lib/audit/events";
import { addDays, toDate, toDay } from "@/lib/base/dates";
import { settingsOf } from "@/lib/server/core/alliance/get-settings";
import type { Logged } from "@/lib/server/core/audit/record";
import type { Tx } from "@/lib/server/core/db";
import { isCarriedForward } from "@/lib/settlement/books";
import { carryForward } from "../corrections/adjustments";
import { issueInvoices } from "../invoices/issue-invoices";
import { replacePayments } from "../payments/replace-payments";
import type { Draft } from "./find-current-draft";
import { settlementSeal } from "./seal";

interface Signature {
  by: string;
  at: Date;
  overrideReason: string | null;
  /** Gives a correction payments of its own. An invoiced one always has them. */
  settleNow?: boolean;
}

/** Numbers and invoices a settlement, seals it into the audit log and closes it for good. */
export async function makeFinal<Entry extends Logged>(
  tx: Tx,
  { id, periodId, revision }: Omit<Draft, "period" | "status">,
  { by, at, overrideReason, settleNow = false }: Signature,
  log: (event: AuditEvent<"settlement.finalised">) => Promise<Entry>,
): Promise<Entry> {
  const number = ((await tx.settlement.aggregate({ _max: { number: true } }))._max.number ?? 0) + 1;
  const dueOn = toDate(addDays(toDay(at), (await settingsOf(tx)).paymentDays));
  const settled = { id, periodId, revision };
  const issued = await issueInvoices(tx, settled, { issuedOn: toDay(at), dueOn: toDay(dueOn) });
  const paysItself = revision > 1 && (settleNow || issued.form !== null);
  if (issued.form || paysItself) await replacePayments(tx, settled, issued);
  await tx.settlement.updateMany({
    where: { id },
    data: { number, dueOn, finalisedAt: at, finalisedBy: by, overrideReason, paysItself, invoiceForm: issued.form },
  });
  const lines = await tx.settlementLine.findMany({
    where: { settlementId: id },
    select: { share: true, carrier: { select: { code: true } } },
  });
  const entry = await log({
    period: { periodId },
    carriers: lines.map(({ carrier }) => carrier.code),
    losers: lines.flatMap(({ share, carrier }) => (share < 0n ? carrier.code : [])).sort(),
    ...{ number, revision, dueOn, overrideReason },
    ...{ invoices: issued.form && issued.documents.length, paysItself: paysItself || null },
    seal: await settlementSeal(tx, id),
  });
  await tx.settlement.updateMany({
    where: { id },
    data: { status: "final", auditEntry: entry.number, auditHash: entry.hash },
  });
  await tx.period.update({ where: { id: periodId }, data: { status: "final", correctionReason: null } });
  if (isCarriedForward({ revision, paysItself })) await carryForward(tx, settled);
  return entry;
}
