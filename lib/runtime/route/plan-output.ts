import { toDecimal } from "@/lib/base/money";
import { total } from "@/lib/game/vectors";
import { OUTSOURCE_REASONS } from "@/lib/routing/reasons";
import type { OutsourceReason, PlannedTour, TourPlan } from "@/lib/routing/types";
import { count } from "@/lib/text/format";
import { grouped, wrapped } from "../allocate/layout";

/** What `route --json` prints. */
export interface PrintedPlan {
  /** A decimal string in the currency's major unit. */
  cost: string;
  outsourced: string[];
  /** By outsourced order. */
  reasons: Record<string, OutsourceReason>;
  tours: Omit<PlannedTour, "fleet">[];
}

export function printedPlan({ cost, outsourced, tours }: TourPlan, currencyDigits: number): PrintedPlan {
  return {
    cost: toDecimal(BigInt(cost), currencyDigits),
    outsourced: outsourced.map(({ order }) => order),
    reasons: Object.fromEntries(outsourced.map(({ order, reason }) => [order, reason])),
    tours: tours.map(({ carrier, depot, round, km, steps }) => ({ carrier, depot, round, km, steps })),
  };
}

function inKm(km: number): string {
  return `${km.toLocaleString("en")} km`;
}

function describeTour({ carrier, depot, km, steps }: PrintedPlan["tours"][number], at: number): string {
  const line = (time: string, what: string): string => `  ${time.replace("T", " ")}  ${what}`;
  return [
    `Tour ${at + 1}: ${carrier} from ${depot}, ${inKm(km)}`,
    ...steps.flatMap((step, position) => {
      const freeFrom = position > 0 ? steps[position - 1].end : step.start;
      const work = step.kind === "pickup" ? "pick up" : "deliver";
      const what = step.kind === "drive" ? `drive to ${step.place}` : `${work} ${step.order} at ${step.place}`;
      return [...(freeFrom < step.start ? [line(freeFrom, "wait or rest")] : []), line(step.start, what)];
    }),
    line(steps[steps.length - 1].end, `back at ${depot}`),
  ].join("\n");
}

export function formatPlan({ cost, tours, reasons }: PrintedPlan): string {
  const km = inKm(total(tours.map((tour) => tour.km)));
  const left = Object.entries(reasons).map(([order, why]) =>
    wrapped(`${order} is outsourced, because ${OUTSOURCE_REASONS[why]}.`),
  );
  return [
    ...tours.map(describeTour),
    ...(left.length > 0 ? [left.join("\n")] : []),
    `${count(tours.length, "tour")} of ${km} in all, and ${count(left.length, "outsourced order")}, cost ${grouped(cost)}.`,
  ].join("\n\n");
}
