import type { ReactNode } from "react";
import type { Money } from "@/lib/base/money";
import type { Books } from "@/lib/settlement/books";
import type { Formats } from "@/lib/text/format";
import { Card } from "../ui/card";
import { BarChart } from "./bar-chart";

interface ChartProps {
  history: Books[];
  formats: Formats;
}

function chart(
  title: string,
  description: string,
  { history, formats }: ChartProps,
  series: Record<string, (books: Books) => Money>,
): ReactNode {
  const points = history.map((books) => ({
    label: formats.shortPeriod(books.period),
    values: Object.values(series).map((amount) => formats.major(amount(books))),
  }));
  return (
    <Card title={title} description={description}>
      <BarChart label={title} unit="money" series={Object.keys(series)} points={points} />
    </Card>
  );
}

export function AllianceSavingsChart(props: ChartProps): ReactNode {
  return chart("Savings of the alliance", "What the members really saved, beside what the plan allowed.", props, {
    Realised: (books) => books.totals.realisedSavings,
    Planned: (books) => books.totals.plannedSavings,
  });
}

/** For a history narrowed to one carrier, as is `BalanceChart`. */
export function ShareChart(props: ChartProps): ReactNode {
  return chart("Share of the savings", "How much less the freight cost than it would have alone.", props, {
    Share: (books) => books.lines[0].share,
  });
}

export function BalanceChart(props: ChartProps): ReactNode {
  return chart("Balance", "Received above the line, paid below it.", props, {
    Balance: (books) => books.lines[0].balance,
  });
}
