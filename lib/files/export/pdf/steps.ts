import { abs } from "@/lib/base/money";
import { type BookLine, type Books, isCarriedForward, amountDue } from "@/lib/settlement/books";
import type { Formats } from "@/lib/text/format";
import { costSteps, direction, signedStep, type Step } from "../cost-steps";

/** What moves because of this statement: the amount due or, in a correction, the difference carried forward. */
function outcomeStep(books: Books, line: BookLine): Step {
  if (isCarriedForward(books)) {
    const change = line.balance - (line.previous?.balance ?? 0n);
    return {
      label: change === 0n ? "No change for you" : `Correction ${direction(change)}`,
      explanation: books.seal
        ? "Nothing is paid on this statement. Any difference is added to a later period's amount due."
        : "Only this difference is settled, once the correction is final.",
      amount: abs(change),
      isResult: true,
    };
  }
  const due = amountDue(line);
  return {
    label: due > 0n ? "Amount due: you receive" : due < 0n ? "Amount due: you pay" : "Nothing to pay or receive",
    explanation: "",
    amount: abs(due),
    isResult: true,
  };
}

/** The printed statement's lines, from stand-alone cost to the amount due. */
export function statementSteps(books: Books, line: BookLine, formats: Formats): Step[] {
  const { balance, adjustment, previous } = line;
  const steps: Step[] = [
    ...costSteps(books, line, formats),
    { ...signedStep("Balance", "The cost you bore, less your net cost.", balance), isResult: true },
  ];
  if (books.revision > 1)
    steps.push(signedStep(`Balance in revision ${books.revision - 1}`, "", previous?.balance ?? 0n));
  else if (adjustment !== 0n)
    steps.push(signedStep("Adjustment", "Carried in from corrections of earlier periods.", adjustment));
  if (line.tax) steps.push(signedStep("Tax on the invoices", "", line.tax));
  return [...steps, outcomeStep(books, line)];
}
