import Link from "next/link";
import type { ReactNode } from "react";
import { Balance } from "@/components/money/balance";
import { SettlementBadge, StabilityBadge } from "@/components/progress/status";
import { Badge } from "@/components/ui/badge";
import { DataTable, type DataColumn } from "@/components/ui/table";
import { sum, type Money } from "@/lib/base/money";
import type { Books } from "@/lib/settlement/books";
import type { Formats } from "@/lib/text/format";
import { reviewPath, statementPath } from "@/lib/web/paths";

interface HistoryTableProps {
  history: Books[];
  formats: Formats;
  /** Whose figures: the alliance's totals, the viewer's own, or one member's as an overseer sees them. */
  subject: "alliance" | "own" | "member";
}

export function HistoryTable({ history, formats, subject }: HistoryTableProps): ReactNode {
  type Amount = (books: Books) => Money;
  const isAlliance = subject === "alliance";
  const total = (amount: Amount): Money => sum(history.map(amount));
  const money = (header: string, amount: Amount, secondary = true): DataColumn<Books> => ({
    header,
    secondary,
    kind: "figure",
    cell: (books) => formats.money(amount(books)),
    total: formats.money(total(amount)),
  });
  const figures = (books: Books): Books["totals"] | Books["lines"][0] => (isAlliance ? books.totals : books.lines[0]);
  const alone: Amount = (books) => figures(books).standAloneCost;
  const saved: Amount = (books) => (isAlliance ? books.totals.realisedSavings : books.lines[0].share);
  const balance = (amount: Money): ReactNode => <Balance amount={amount} formats={formats} own={subject === "own"} />;
  return (
    <DataTable
      label="History"
      rows={history.toReversed()}
      rowKey={(books) => books.period.id}
      columns={[
        {
          header: "Period",
          total: "Total",
          cell: (books) => (
            <>
              <Link
                href={
                  isAlliance ? reviewPath(books.period.id) : statementPath(books.period.id, books.lines[0].carrierId)
                }
                prefetch={false}
                className="link mr-2"
              >
                {formats.period(books.period)}
              </Link>
              {books.revision > 1 && <Badge>Corrected</Badge>}{" "}
              {books.status !== "final" && <SettlementBadge {...books} />}
            </>
          ),
        },
        money("Stand-alone cost", alone),
        money("Cost borne", (books) => figures(books).costBorne),
        isAlliance && money("Planned savings", (books) => books.totals.plannedSavings),
        money(isAlliance ? "Realised savings" : "Share", saved, false),
        {
          header: "Saved",
          kind: "figure",
          secondary: !isAlliance,
          cell: (books) => formats.percent(saved(books), alone(books)),
          total: formats.percent(total(saved), total(alone)),
        },
        isAlliance
          ? {
              header: "Split",
              kind: "figure",
              secondary: true,
              cell: (books) => <StabilityBadge status={books.stability} />,
            }
          : {
              header: "Balance",
              kind: "figure",
              cell: (books) => balance(books.lines[0].balance),
              total: balance(total((books) => books.lines[0].balance)),
            },
      ]}
    />
  );
}
