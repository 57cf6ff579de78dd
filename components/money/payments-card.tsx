import type { ReactNode } from "react";
import { today } from "@/lib/base/dates";
import { referenceOf, type Books, isCarriedForward } from "@/lib/settlement/books";
import { paymentStatus } from "@/lib/settlement/payments";
import type { Formats } from "@/lib/text/format";
import { PaymentBadge } from "../progress/status";
import { Card } from "../ui/card";
import { DataTable } from "../ui/table";

export function PaymentsCard({ books, formats }: { books: Books; formats: Formats }): ReactNode {
  if (isCarriedForward(books)) return null;
  const { seal } = books;
  if (books.payments.length === 0) return <Card title="Payments" description="No money has to move for this period." />;
  const description = seal
    ? `These transfers settle the ${books.revision > 1 ? "correction" : "period"}. They are due by ${formats.day(seal.dueOn)}.`
    : "No money should move yet: these can change until the period is final.";
  return (
    <Card title="Payments" description={description} flush>
      <DataTable
        label="Payments"
        rows={books.payments}
        rowKey={({ payer, payee }) => `${payer}+${payee}`}
        columns={[
          { header: "From", cell: (payment) => payment.payerName },
          {
            header: "To",
            cell: ({ payer, payee, payeeName }) => (
              <>
                {payeeName}
                <span className="block font-mono text-xs wrap-anywhere text-slate-600 md:hidden">
                  {referenceOf(books, payer, payee)}
                </span>
              </>
            ),
          },
          {
            header: "Reference",
            secondary: true,
            cell: ({ payer, payee }) => (
              <span className="font-mono text-xs text-slate-600">{referenceOf(books, payer, payee)}</span>
            ),
          },
          seal !== null && {
            header: "Status",
            secondary: true,
            cell: (payment) => <PaymentBadge status={paymentStatus(payment, seal.dueOn, today())} />,
          },
          {
            header: "Amount",
            kind: "figure",
            cell: (payment) => <span className="font-medium text-slate-900">{formats.money(payment.amount)}</span>,
          },
        ]}
      />
    </Card>
  );
}
