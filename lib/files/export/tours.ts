import { type Money, toDecimal } from "@/lib/base/money";
import { OUTSOURCE_REASONS } from "@/lib/routing/reasons";
import type { CostedPlan } from "@/lib/settlement/orders/tour-costs";
import type { CsvCell, CsvSheet, CsvRow } from "./csv";

/** Names a place by the router's code for it. */
type PlaceNamer = (code: string) => string;

const cell = (value: number): CsvCell => ({ figure: String(value) });

/** An order is "carrier/reference", and a code may hold a / too. */
const ownReference = (order: string, carrier: string): string => order.slice(carrier.length + 1);

/** A row for each of one member's tours and outsourced orders. The `cost` column sums to its stand-alone cost. */
export function tourCostsSheet(
  { tours, outsourced }: CostedPlan,
  nameOf: PlaceNamer,
  currencyDigits: number,
  unit: string,
): CsvSheet {
  const money = (amount: Money): CsvCell => ({ figure: toDecimal(amount, currencyDigits) });
  const rows: CsvRow[] = [
    ...tours.map(({ round, carrier, depot, km, steps, cost }) => ({
      ...{ item: "tour", round, depot: nameOf(depot), leaves: steps[0].start, back: steps[steps.length - 1].end },
      orders: steps.flatMap((step) => (step.kind === "pickup" ? ownReference(step.order, carrier) : [])).join(" + "),
      ...{ [unit]: cell(km), cost: money(cost) },
    })),
    ...outsourced.map(({ round, carrier, order, km, reason, cost }) => ({
      ...{ item: "outsourced", round, orders: ownReference(order, carrier), reason: OUTSOURCE_REASONS[reason] },
      ...{ [unit]: cell(km), cost: money(cost) },
    })),
  ];
  return { columns: ["item", "round", "depot", "leaves", "back", "orders", "reason", unit, "cost"], rows };
}

/** A row for each step of each tour, and one for each outsourced order. */
export function tourStepsSheet({ tours, outsourced }: CostedPlan, nameOf: PlaceNamer): CsvSheet {
  const rows: CsvRow[] = [
    ...tours.flatMap(({ round, carrier, depot, steps }, at) =>
      steps.map((step) => ({
        ...{
          round,
          tour: cell(at + 1),
          carrier,
          depot: nameOf(depot),
          step: step.kind,
          start: step.start,
          end: step.end,
        },
        ...{ place: nameOf(step.place), order: step.kind === "drive" ? null : step.order },
      })),
    ),
    ...outsourced.map(({ round, carrier, order, reason }) => ({
      round,
      carrier,
      step: "outsourced",
      order,
      reason: OUTSOURCE_REASONS[reason],
    })),
  ];
  return { columns: ["round", "tour", "carrier", "depot", "step", "start", "end", "place", "order", "reason"], rows };
}
