import { amountCell, PERIOD_COLUMNS, periodCells, referenceOf, type Books } from "./books";
import type { Sheet } from "./csv";

const COLUMNS = [...PERIOD_COLUMNS, "payer", "payer_name", "payee", "payee_name", "currency", "amount", "reference"];

export function paymentsSheet(books: Books): Sheet {
  const rows = books.payments.map((payment) => ({
    ...periodCells(books),
    payer: payment.payer,
    payer_name: payment.payerName,
    payee: payment.payee,
    payee_name: payment.payeeName,
    amount: amountCell(books, payment.amount),
    reference: referenceOf(books, payment.payer, payment.payee),
  }));
  return { columns: COLUMNS, rows };
}
