import type { ReactNode } from "react";
import { CarrierLink } from "@/components/carriers/carrier-link";
import { PeriodDownloads } from "@/components/downloads/downloads";
import { Balance } from "@/components/money/balance";
import { Card } from "@/components/ui/card";
import { DataTable } from "@/components/ui/table";
import { sum } from "@/lib/base/money";
import { statementPath } from "@/lib/web/paths";
import type { ReviewProps } from "./parts";

export function BalancesCard({ review: { books }, formats, locale }: ReviewProps & { locale: string }): ReactNode {
  const amounts = (
    key: "standAloneCost" | "share" | "netCost" | "costBorne",
  ): { kind: "figure"; total: string; cell: (line: (typeof books.lines)[0]) => string } => ({
    kind: "figure",
    total: formats.money(sum(books.lines.map((line) => line[key]))),
    cell: (line) => formats.money(line[key]),
  });
  return (
    <Card
      title="Shares and balances"
      description="Each member's balance is the cost it bore, less its net cost."
      actions={<PeriodDownloads books={books} locale={locale} />}
      flush
    >
      <DataTable
        label="Shares and balances"
        rows={books.lines}
        rowKey={(line) => line.code}
        columns={[
          {
            header: "Carrier",
            total: "Total",
            cell: (line) => (
              <CarrierLink
                carrier={line}
                href={`${statementPath(books.period.id, line.carrierId)}?revision=${books.revision}`}
              />
            ),
          },
          { header: "Stand-alone cost", secondary: true, ...amounts("standAloneCost") },
          { header: "Share", ...amounts("share") },
          {
            header: "Saved",
            kind: "figure",
            secondary: true,
            cell: (line) => formats.percent(line.share, line.standAloneCost),
            total: formats.percent(books.totals.realisedSavings, books.totals.standAloneCost),
          },
          { header: "Net cost", secondary: true, ...amounts("netCost") },
          { header: "Cost borne", secondary: true, ...amounts("costBorne") },
          {
            header: "Balance",
            kind: "figure",
            cell: (line) => <Balance amount={line.balance} formats={formats} />,
            total: formats.money(sum(books.lines.map((line) => line.balance))),
          },
          books.lines.some((line) => line.adjustment !== 0n) && {
            header: books.invoices ? "With corrections and tax" : "With corrections",
            kind: "figure",
            cell: (line) => <Balance amount={line.balance + line.adjustment + (line.tax ?? 0n)} formats={formats} />,
          },
        ]}
      />
    </Card>
  );
}
