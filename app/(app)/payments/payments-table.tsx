import { friendlyFormatIBAN } from "ibantools";
import type { ReactNode } from "react";
import { RowActions } from "@/components/form/dialogs";
import { FieldRow, NumberField, TextField } from "@/components/form/fields";
import { Form } from "@/components/form/form";
import { PaymentBadge } from "@/components/progress/status";
import { Dialog } from "@/components/ui/dialog";
import { DataTable } from "@/components/ui/table";
import { today } from "@/lib/base/dates";
import { toDecimal } from "@/lib/base/money";
import type { DuePayment } from "@/lib/server/books/payments/list-payments";
import { mayTakeBack } from "@/lib/settlement/books";
import type { Formats } from "@/lib/text/format";
import { markSentAction, recordPaymentAction } from "./actions";

function RecordDialog({
  payment,
  digits,
  undo,
  formats,
}: {
  payment: DuePayment;
  digits: number;
  undo?: boolean;
  formats: Formats;
}): ReactNode {
  const what = `${payment.payerName} to ${payment.payeeName}, ${formats.period(payment.period)}`;
  return (
    <Dialog
      look="quiet"
      trigger={undo ? "Undo" : "Record"}
      title={`${undo ? "Undo" : "Record"} ${what}`}
      description={
        undo
          ? "For an amount that was recorded by mistake. Both entries stay in the running account."
          : "Record money once it has arrived. A part of the amount is fine."
      }
    >
      <Form
        action={recordPaymentAction}
        hidden={{ paymentId: payment.id, undo: undo ? "on" : undefined }}
        submit={undo ? "Take it back" : "Record payment"}
      >
        <FieldRow>
          <NumberField
            name="amount"
            label="Amount"
            defaultValue={toDecimal(undo ? mayTakeBack(payment) : payment.amount - payment.paid, digits)}
          />
          <TextField name="paidOn" label={undo ? "Dated" : "Paid on"} type="date" defaultValue={today()} />
        </FieldRow>
        <TextField name="note" label="Note" hint="Optional. Both parties see it." />
      </Form>
    </Dialog>
  );
}

function SentDialog({ payment: { id, reference, sentOn } }: { payment: DuePayment }): ReactNode {
  const label = sentOn ? "Mark as not sent" : "Mark as sent";
  return (
    <Dialog
      look="quiet"
      trigger={sentOn ? "Unmark" : "Mark sent"}
      title={sentOn ? `Unmark ${reference} as sent` : `Mark sent: ${reference}`}
      description={`SEPA files then ${sentOn ? "order what is open again" : "leave it out"}. Both parties see this.`}
    >
      <Form action={markSentAction} hidden={{ paymentIds: id, undo: sentOn && "on" }} submit={label} />
    </Dialog>
  );
}

/** With the currency's `digits`, those who may can record payments from it. */
export function PaymentsTable({
  label,
  payments,
  formats,
  digits,
}: {
  label: string;
  payments: DuePayment[];
  formats: Formats;
  digits?: number;
}): ReactNode {
  return (
    <DataTable
      label={label}
      rows={payments}
      rowKey={({ id }) => id}
      columns={[
        {
          header: "Payment",
          cell: ({ payerName, payeeName, period, reference, payeeIban, sentOn, status, amount, paid, dueOn }) => (
            <>
              <p className="font-medium text-slate-900">
                {payerName} → {payeeName}
              </p>
              <p className="text-xs text-slate-600">
                {formats.period(period)} · <span className="font-mono wrap-anywhere">{reference}</span>
              </p>
              {status !== "paid" && payeeIban && (
                <p className="font-mono text-xs text-slate-600">{friendlyFormatIBAN(payeeIban)}</p>
              )}
              {status !== "paid" && sentOn && (
                <p className="text-xs font-medium text-slate-900">Marked as sent on {formats.day(sentOn)}</p>
              )}
              {status !== "paid" && (
                <p className="text-xs text-slate-600 md:hidden">
                  {formats.money(amount - paid)} still open, due {formats.day(dueOn)}
                </p>
              )}
            </>
          ),
        },
        { header: "Due", secondary: true, cell: ({ dueOn }) => formats.day(dueOn) },
        { header: "Paid so far", kind: "figure", secondary: true, cell: ({ paid }) => formats.money(paid) },
        {
          header: "Amount",
          kind: "figure",
          cell: ({ amount, status }) => (
            <div className="flex flex-wrap-reverse items-center justify-end gap-x-3">
              <PaymentBadge status={status} />
              <span className="min-w-20 font-medium text-slate-900">{formats.money(amount)}</span>
            </div>
          ),
        },
        digits !== undefined &&
          payments.some(({ mayRecord, maySend, status }) => mayRecord || (maySend && status !== "paid")) && {
            header: "Actions",
            kind: "actions",
            cell: (payment) => (
              <RowActions>
                {payment.maySend && payment.status !== "paid" && <SentDialog payment={payment} />}
                {payment.mayRecord && mayTakeBack(payment) > 0n && (
                  <RecordDialog undo {...{ payment, digits, formats }} />
                )}
                {payment.mayRecord && payment.status !== "paid" && <RecordDialog {...{ payment, digits, formats }} />}
              </RowActions>
            ),
          },
      ]}
    />
  );
}
