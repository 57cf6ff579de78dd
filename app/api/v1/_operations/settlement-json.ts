import { z } from "zod";
import { toDecimal, type Money } from "@/lib/base/money";
import { RULES } from "@/lib/game/rules";
import type { Books } from "@/lib/settlement/books";
import { BASES } from "@/lib/settlement/inputs";
import { CLEARING } from "@/lib/settlement/payments";
import { AMOUNT, CARRIER, DAY, ID } from "../_lib/schemas";

const PARTY = CARRIER.nullable().describe("A carrier's code, or null for the clearing account.");

export const SETTLEMENT = z.object({
  id: ID.describe("New with each run, so that only figures that were read can be published."),
  period: z.object({ id: ID, startsOn: DAY, endsOn: DAY }),
  status: z.enum(["draft", "published", "final"]),
  stale: z.boolean().describe("An input has changed since it was computed."),
  revision: z.int().describe("Above 1 it is a correction, whose differences a later period carries."),
  paysItself: z.boolean().optional().describe("True for a correction that has payments of its own instead."),
  currency: z.string(),
  rule: z.enum(RULES),
  basis: z.enum(BASES),
  priceIndex: z.string(),
  seal: z
    .object({ number: z.int(), finalisedOn: DAY, dueOn: DAY, auditEntry: z.int(), auditHash: z.string() })
    .nullable(),
  stability: z.object({ status: z.enum(["stable", "unstable", "unproven"]) }),
  standAloneCost: AMOUNT,
  costBorne: AMOUNT,
  plannedSavings: AMOUNT,
  realisedSavings: AMOUNT,
  members: z.array(
    z.object({
      code: CARRIER,
      name: z.string(),
      standAloneCost: AMOUNT,
      plannedShare: AMOUNT,
      share: AMOUNT,
      netCost: AMOUNT,
      costBorne: AMOUNT,
      balance: AMOUNT.describe("Above zero, the member receives it."),
      adjustment: AMOUNT.describe("Carried in from corrections. The payments clear balance plus adjustment."),
      tax: AMOUNT.optional().describe("Where it was invoiced: what tax adds to the member's payments."),
      correction: AMOUNT.nullable().describe("In a correction, the change in the balance."),
      estimated: z.boolean(),
      revenue: AMOUNT.nullable(),
    }),
  ),
  payments: z.array(
    z.object({ id: ID, payer: PARTY, payee: PARTY, amount: AMOUNT, paid: AMOUNT, sentOn: DAY.optional() }),
  ),
});

export function settlementJson({ totals, ...books }: Books): z.input<typeof SETTLEMENT> {
  const amount = (money: Money): string => toDecimal(money, books.currencyDigits);
  const party = (code: string): string | null => (code === CLEARING ? null : code);
  return {
    ...books,
    id: books.settlementId,
    stability: { status: books.stability },
    standAloneCost: amount(totals.standAloneCost),
    costBorne: amount(totals.costBorne),
    plannedSavings: amount(totals.plannedSavings),
    realisedSavings: amount(totals.realisedSavings),
    members: books.lines.map((line) => ({
      ...line,
      standAloneCost: amount(line.standAloneCost),
      plannedShare: amount(line.plannedShare),
      share: amount(line.share),
      netCost: amount(line.netCost),
      costBorne: amount(line.costBorne),
      balance: amount(line.balance),
      adjustment: amount(line.adjustment),
      tax: line.tax === undefined ? undefined : amount(line.tax),
      correction: line.previous && amount(line.balance - line.previous.balance),
      revenue: line.revenue === null ? null : amount(line.revenue),
    })),
    payments: books.payments.map((payment) => ({
      id: payment.id,
      payer: party(payment.payer),
      payee: party(payment.payee),
      amount: amount(payment.amount),
      paid: amount(payment.paid),
      sentOn: payment.sentOn,
    })),
  };
}
