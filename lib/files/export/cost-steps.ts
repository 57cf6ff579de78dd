import { abs, type Money, toDecimal } from "@/lib/base/money";
import { RULE_NAMES } from "@/lib/game/rules";
import { outcomeOf } from "@/lib/settlement/balances";
import type { BookLine, Books } from "@/lib/settlement/books";
import type { Formats } from "@/lib/text/format";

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
  if (books.basis === "record" && !books.isRouted)
    return `The alliance's rule, ${RULE_NAMES[books.rule]}, gives you ${percent(line.plannedShare, planned)} of what the lanes save. You get that part of the ${money(realised)} that the tours saved.`;
  const results = {
    "as-planned": "saved exactly what was planned",
    "below-plan": `reached ${percent(realised, planned)} of its plan, so every member gets that part of its planned share`,
    "beyond-plan": `saved ${money(realised - planned)} more than planned, which is shared by stand-alone cost`,
  };
  return `The alliance's rule, ${RULE_NAMES[books.rule]}, gives you ${money(line.plannedShare)} of the planned savings. The alliance ${results[outcome]}.`;
}

function explainCostBorne(books: Books, { estimated, exchange }: BookLine, { number }: Formats): string {
  const { basis, isRouted, currency, currencyDigits } = books;
  if (estimated) return "An estimate: your planned round trips, at the alliance's tariff.";
  if (basis === "record")
    return "The tours, handling and outsourced loads on the record, at the alliance's tariff, and your approved claims.";
  if (basis === "actual" && exchange) {
    const stated = number(Number(toDecimal(BigInt(exchange.cost), currencyDigits)), currencyDigits);
    const rate = number(Number(exchange.rate), exchange.rate.split(".")[1]?.length ?? 0);
    return `The ${exchange.currency} ${stated} in your report, at this period's rate of ${exchange.currency} ${rate} to one ${currency}.`;
  }
  return basis === "actual"
    ? "What you have already spent running the alliance's trucks, from your report."
    : isRouted
      ? "The tours, distance and outsourced orders in your report, at the alliance's tariff."
      : "The distance and pallets in your report, at the alliance's tariff.";
}

/** Says in words which way an amount goes, since a sign is easily misread. */
export function direction(amount: Money): string {
  return amount > 0n ? "in your favour" : amount < 0n ? "to your charge" : "none";
}

export function signedStep(label: string, explanation: string, amount: Money): Step {
  return { label: amount === 0n ? label : `${label}, ${direction(amount)}`, explanation, amount: abs(amount) };
}

/** The lines that lead to a member's balance, in the words that its page and its PDF share. */
export function costSteps(
  books: Books,
  line: BookLine,
  formats: Formats,
): [alone: Step, share: Step, net: Step, borne: Step] {
  const { standAloneCost, share, netCost, costBorne } = line;
  return [
    {
      label: "Your stand-alone cost",
      explanation:
        standAloneCost > 0n
          ? books.basis === "record"
            ? "What your confirmed freight would have cost on your own trucks, without the alliance."
            : "What your freight would have cost without the alliance."
          : "You had no freight of your own in this period.",
      amount: standAloneCost,
    },
    {
      label: share < 0n ? "Plus your share of the loss" : "Less your share of the savings",
      explanation: explainShare(books, line, formats),
      amount: abs(share),
    },
    {
      label: "Your net cost",
      explanation: "",
      amount: netCost,
      isResult: true,
    },
    { label: "The cost you bore", explanation: explainCostBorne(books, line, formats), amount: costBorne },
  ];
}

/** Null unless another member's late report was estimated. It does not say whose. */
export function othersEstimated({ estimates = 0 }: Books, { estimated }: BookLine): string | null {
  const others = estimates - Number(estimated);
  if (others === 0) return null;
  const who =
    others === 1
      ? "Another member's report was late, so an estimate stands in for it"
      : `The reports of ${others} other members were late, so estimates stand in for them`;
  return `${who}. Your share may change in a correction once the real figures are in.`;
}
