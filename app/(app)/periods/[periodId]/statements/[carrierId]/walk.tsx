import clsx from "clsx";
import type { ReactNode } from "react";
import { Card } from "@/components/ui/card";
import { abs, type Money } from "@/lib/base/money";
import { costSteps, signedStep, type Step } from "@/lib/files/export/cost-steps";
import type { Books } from "@/lib/settlement/books";
import type { Formats } from "@/lib/text/format";

interface DrawnStep extends Step {
  /** The stretch of the bar, between these two amounts. */
  span: [Money, Money];
  colour: string;
}

function explainBalance(balance: Money): [label: string, explanation: string] {
  if (balance > 0n)
    return ["You receive", "You spent more than your net cost, so other members make up the difference."];
  if (balance < 0n)
    return [
      "You pay",
      "You spent less than your net cost, because other members did some of your driving. You pay them the difference.",
    ];
  return ["Nothing to pay or receive", "You spent exactly your net cost."];
}

function howSettled({ status, paysItself }: Books): string {
  if (status !== "final") return "Only this is paid, once the correction is final.";
  return paysItself ? "The payments below settle it." : "Nothing is paid on this statement. A later one settles it.";
}

/** A correction bills only its difference, so its walk must not end on the balance. */
function correctionSteps(books: Books, balance: Money, before: Money): DrawnStep[] {
  const stated = (label: string, explanation: string, amount: Money): DrawnStep => ({
    ...signedStep(label, explanation, amount),
    span: [0n, 0n],
    colour: "",
  });
  return [
    stated("Corrected balance", "The cost you bore, less your net cost.", balance),
    stated("Balance before the correction", "It has been billed already, and stands.", before),
    {
      ...stated("Difference", howSettled(books), balance - before),
      isResult: true,
    },
  ];
}

function stepsOf(books: Books, formats: Formats): DrawnStep[] {
  const [line] = books.lines;
  const { standAloneCost, share, netCost, costBorne, balance } = line;
  const [plainLabel, explanation] = explainBalance(balance);
  const label =
    (line.adjustment === 0n && !line.tax) || balance === 0n
      ? plainLabel
      : `${balance > 0n ? "Due to you" : "Due from you"} for this period`;
  const [alone, saved, net, borne] = costSteps(books, line, formats);
  const costs: DrawnStep[] = [
    { ...alone, span: [0n, standAloneCost], colour: "bg-slate-400" },
    { ...saved, span: [netCost, standAloneCost], colour: share < 0n ? "bg-amber-500" : "bg-brand-600" },
    {
      ...net,
      explanation: "What your freight costs you in the alliance, once this is settled.",
      span: [0n, netCost],
      colour: "bg-slate-700",
    },
    { ...borne, span: [0n, costBorne], colour: "bg-slate-400" },
  ];
  if (line.previous) return [...costs, ...correctionSteps(books, balance, line.previous.balance)];
  return [
    ...costs,
    {
      label,
      explanation,
      amount: abs(balance),
      span: [netCost, costBorne],
      colour: balance < 0n ? "bg-amber-500" : "bg-brand-600",
      isResult: true,
    },
  ];
}

/** From stand-alone cost to balance, a step at a time, with each amount drawn to scale. */
export function Walk({ books, formats, action }: { books: Books; formats: Formats; action: ReactNode }): ReactNode {
  const steps = stepsOf(books, formats);
  const widest = Math.max(1, ...steps.flatMap((step) => step.span.map(Number)));
  return (
    <Card title="How it adds up" actions={action} flush>
      <ol className="divide-y divide-slate-100 border-t border-slate-200">
        {steps.map(({ label, explanation, amount, span, colour, isResult }) => {
          const [from, to] = span.map((end) => Math.max(0, (100 * Number(end)) / widest)).sort((a, b) => a - b);
          return (
            <li
              key={label}
              className={clsx(
                "grid grid-cols-[1fr_auto] items-center gap-x-6 gap-y-1 px-4 py-3.5 sm:px-5 md:grid-cols-[3fr_2fr_9rem]",
                isResult && "bg-slate-50",
              )}
            >
              <p className={clsx("text-slate-900", isResult ? "font-semibold" : "font-medium")}>{label}</p>
              <p
                className={clsx(
                  "text-right text-base text-slate-900 tabular-nums md:col-start-3 md:row-span-2 md:row-start-1",
                  isResult && "font-semibold",
                )}
              >
                {formats.money(amount)}
              </p>
              <p className="text-slate-600 max-md:col-span-2 md:col-start-1">{explanation}</p>
              <div aria-hidden className="max-md:col-span-2 md:col-start-2 md:row-span-2 md:row-start-1 print:hidden">
                <div
                  className={`h-2 rounded-xs md:h-5 ${colour}`}
                  style={{ marginLeft: `${from}%`, width: `${to - from}%` }}
                />
              </div>
            </li>
          );
        })}
      </ol>
    </Card>
  );
}
