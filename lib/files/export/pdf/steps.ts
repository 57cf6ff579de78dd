import type { Formats } from "@/lib/format";
import { RULE_NAMES } from "@/lib/game/rules";
import { outcomeOf } from "@/lib/settlement/balances";
import { abs, type Money } from "@/lib/settlement/money";
import type { BookLine, Books } from "../books";

export interface Step {
  label: string;
  explanation: string;
  amount: Money;
  isResult?: boolean;
}

function explainShare(books: Books, line: BookLine, { money, percent }: Formats): string {
  const { plannedSavings: planned, realisedSavings: realised } = books.totals;
  if (line.standAloneCost === 0n) return "Savings are shared among the members that brought freight.";
  if (realised < 0n)
    return `Together the members spent ${money(-realised)} more than they would have alone. Everyone bears the same percentage of that.`;
  const outcome = outcomeOf(planned, realised);
  if (outcome === "by-size")
    return "The plan or the result showed no savings to split by the rule, so everyone gets the same percentage.";
  const results = {
    "as-planned": "saved exactly what was planned",
    "below-plan": `reached ${percent(realised, planned)} of its plan, so every member gets that part of its planned share`,
    "beyond-plan": `saved ${money(realised - planned)} more than planned, which is shared by stand-alone cost`,
  };
  return `The alliance's rule, ${RULE_NAMES[books.rule]}, gives you ${money(line.plannedShare)} of the planned savings. The alliance ${results[outcome]}.`;
}

/** Says in words which way an amount goes, since a sign is easily misread. */
function direction(amount: Money): string {
  return amount > 0n ? "in your favour" : amount < 0n ? "to your charge" : "none";
}

/** What moves because of this statement: the amount due or, in a correction, the difference carried forward. */
function outcomeStep({ revision }: Books, line: BookLine): Step {
  if (revision > 1) {
    const change = line.balance - (line.previous?.balance ?? 0n);
    return {
      label: change === 0n ? "No change for you" : `Correction ${direction(change)}`,
      explanation: "Nothing is paid on this statement. Any difference is added to a later period's amount due.",
      amount: abs(change),
      isResult: true,
    };
  }
  const due = line.balance + line.adjustment;
  return {
    label: due > 0n ? "Amount due: you receive" : due < 0n ? "Amount due: you pay" : "Nothing to pay or receive",
    explanation: "",
    amount: abs(due),
    isResult: true,
  };
}

function explainCostBorne({ basis }: Books, { estimated }: BookLine): string {
  if (estimated) return "An estimate of what you spent running the alliance's trucks.";
  return basis === "actual"
    ? "What you have already spent running the alliance's trucks, from your report."
    : "The distance and pallets in your report, at the alliance's tariff.";
}

function signedStep(label: string, explanation: string, amount: Money): Step {
  return { label: amount === 0n ? label : `${label}, ${direction(amount)}`, explanation, amount: abs(amount) };
}

/** The printed statement's lines, from stand-alone cost to the amount due. */
export function statementSteps(books: Books, line: BookLine, formats: Formats): Step[] {
  const { standAloneCost, share, netCost, costBorne, balance, adjustment, previous } = line;
  const steps: Step[] = [
    {
      label: "Your stand-alone cost",
      explanation:
        standAloneCost > 0n
          ? "What your freight would have cost without the alliance."
          : "You had no freight of your own in this period.",
      amount: standAloneCost,
    },
    {
      label: share < 0n ? "Plus your share of the loss" : "Less your share of the savings",
      explanation: explainShare(books, line, formats),
      amount: abs(share),
    },
    { label: "Your net cost", explanation: "", amount: netCost, isResult: true },
    { label: "The cost you bore", explanation: explainCostBorne(books, line), amount: costBorne },
    { ...signedStep("Balance", "The cost you bore, less your net cost.", balance), isResult: true },
  ];
  if (books.revision > 1)
    steps.push(signedStep(`Balance in revision ${books.revision - 1}`, "", previous?.balance ?? 0n));
  else if (adjustment !== 0n)
    steps.push(signedStep("Adjustment", "Carried in from corrections of earlier periods.", adjustment));
  return [...steps, outcomeStep(books, line)];
}
