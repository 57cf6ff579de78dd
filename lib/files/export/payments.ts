import type { Day } from "@/lib/base/dates";
import { referenceOf, type Books } from "@/lib/settlement/books";
import { paymentStatus } from "@/lib/settlement/payments";
import { amountCell, PERIOD_COLUMNS, periodCells } from "./book-cells";
import type { CsvSheet } from "./csv";
import { partyCode } from "./parties";

const COLUMNS = [
  ...PERIOD_COLUMNS,
  ...["payer", "payer_name", "payee", "payee_name", "currency", "amount", "reference"],
  ...["paid", "payment_status", "due_on"],
];

export function paymentsSheet(books: Books, today: Day): CsvSheet {
  const { seal } = books;
  const rows = books.payments.map((payment) => ({
    ...periodCells(books),
    payer: partyCode(payment.payer),
    payer_name: payment.payerName,
    payee: partyCode(payment.payee),
    payee_name: payment.payeeName,
    amount: amountCell(books, payment.amount),
    reference: referenceOf(books, payment.payer, payment.payee),
    paid: amountCell(books, payment.paid),
    payment_status: seal && paymentStatus(payment, seal.dueOn, today),
    due_on: seal && seal.dueOn,
  }));
  return { columns: COLUMNS, rows };
}
