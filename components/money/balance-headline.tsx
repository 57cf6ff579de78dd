import type { ReactNode } from "react";
import { abs } from "@/lib/base/money";
import { type Books, amountDue } from "@/lib/settlement/books";
import type { Formats } from "@/lib/text/format";

/** The two figures a member looks for first. `books` is narrowed to that member. */
export function BalanceHeadline({
  books,
  formats,
  action,
}: {
  books: Books;
  formats: Formats;
  action?: ReactNode;
}): ReactNode {
  const [{ share, standAloneCost, previous, tax }] = books.lines;
  const amount = amountDue(books.lines[0]);
  const period = formats.period(books.period);
  const isPaid = books.payments.length > 0 && books.payments.every((payment) => payment.paid >= payment.amount);
  const lead = previous
    ? `The correction of ${period} ${amount > 0n ? "gives you" : amount < 0n ? "costs you" : "changes your balance by"}`
    : `For ${period} ${amount > 0n ? "you receive" : amount < 0n ? "you pay" : "your balance is"}`;
  return (
    <section
      aria-label="Balance"
      className="bg-night flex flex-wrap items-end gap-x-14 gap-y-5 rounded-xl p-5 text-slate-300 sm:p-6 print:border print:bg-white print:text-black print:**:text-black"
    >
      <p>
        {lead}{" "}
        <span className="mt-1 block text-4xl font-semibold tracking-tight text-white tabular-nums">
          {formats.money(abs(amount))}
        </span>
        {books.status !== "final" && <span className="mt-1 block text-amber-300">Not final yet</span>}
        {Boolean(tax) && !isPaid && <span className="mt-1 block">Tax included</span>}
        {isPaid && <span className="text-brand-300 mt-1 block">Paid in full</span>}
      </p>
      {standAloneCost > 0n && (
        <p className="flex-1">
          {share < 0n ? "Against working alone, you lost" : "Against working alone, you saved"}{" "}
          <span
            className={`${share < 0n ? "text-amber-300" : "text-brand-300"} mt-1 block text-2xl font-semibold tracking-tight whitespace-nowrap tabular-nums`}
          >
            {formats.money(abs(share))}{" "}
            <span className="text-base font-normal">({formats.percent(abs(share), standAloneCost)})</span>
          </span>
          {(books.status !== "final" || isPaid || Boolean(tax)) && (
            <span aria-hidden className="mt-1 block max-sm:hidden">
              &nbsp;
            </span>
          )}
        </p>
      )}
      {action}
    </section>
  );
}
