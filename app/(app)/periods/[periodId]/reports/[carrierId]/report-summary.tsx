"use client";

import type { ReactNode } from "react";
import { useFormats, useFormatSettings } from "@/components/shell/format-context";
import { Card } from "@/components/ui/card";
import { Disclosure } from "@/components/ui/disclosure";
import { EmptyState } from "@/components/ui/empty-state";
import { Facts } from "@/components/ui/stats";
import { Named, DataTable } from "@/components/ui/table";
import { fromDecimal } from "@/lib/base/money";
import type { TerminalOption } from "@/lib/server/network/terminals/list-terminals";
import type { ReportView } from "@/lib/server/periods/reports/get-report";
import type { FiguresText } from "@/lib/server/periods/reports/report-text";
import {
  activityNames,
  CATEGORY_NAMES,
  totalCost,
  tourActivityNames,
  categoriesIn,
} from "@/lib/settlement/cost-report";
import { count, formatsFor } from "@/lib/text/format";
import { OrdersCard } from "./orders-card";
import { typedFigures } from "./typed-figures";
import { useLanePages } from "./use-lane-pages";

/** A report that the viewer cannot change. */
export function ReportSummary({ report, terminals }: { report: ReportView; terminals: TerminalOption[] }): ReactNode {
  const formats = useFormats();
  const settings = useFormatSettings();
  const { currencyDigits } = settings;
  const { money: spent } = formatsFor({ ...settings, currency: report.currency ?? settings.currency });
  const { visible, nameOf, controls } = useLanePages(report.lanes, terminals);
  if (report.state === "missing") {
    return (
      <Card flush>
        <EmptyState title="This report has not been started" />
      </Card>
    );
  }
  const money = (decimal: string): string => formats.money(fromDecimal(decimal, currencyDigits) ?? 0n);
  const number = (decimal: string): string => formats.number(Number(decimal));
  const facts = (labels: Partial<FiguresText>, show: (decimal: string) => string): [string, string][] =>
    Object.entries(labels).map(([name, label]) => [label, show(report.figures[name as keyof FiguresText])]);
  const isOnRecord = report.basis === "record";
  const costs = typedFigures(report.figures, currencyDigits);
  const used = categoriesIn([costs]).map((category) => [category, CATEGORY_NAMES[category]]);
  const costNames = isOnRecord ? { other: "Approved claims" } : Object.fromEntries(used);
  const ranNames = {
    ...((report.orders || isOnRecord) && tourActivityNames(formats.units)),
    ...(!report.orders && activityNames(formats.units)),
  };
  const place = (code: string): ReactNode => <Named name={nameOf(code)} detail={code} />;
  return (
    <>
      <div className="grid gap-6 md:grid-cols-2">
        <Card title={isOnRecord ? "Claimed" : "Spent"}>
          <Facts
            facts={[
              ...facts(costNames, (decimal) => spent(fromDecimal(decimal, currencyDigits) ?? 0n)),
              ["Total cost", <strong key="total">{spent(totalCost(costs))}</strong>],
            ]}
          />
        </Card>
        <Card title="Ran">
          <Facts facts={facts(ranNames, number)} />
          {report.note && <p className="rounded-lg bg-slate-50 p-3 wrap-anywhere whitespace-pre-line">{report.note}</p>}
        </Card>
      </div>
      {report.orders ? (
        <OrdersCard report={report} title="Orders" />
      ) : (
        <Card title="Freight" description={count(report.lanes.length, "lane")} flush>
          {controls}
          {visible.length > 0 && (
            <DataTable
              label="Lanes"
              rows={visible}
              rowKey={({ row }) => row}
              columns={[
                { header: "Origin", cell: ({ lane }) => place(lane.origin) },
                { header: "Destination", cell: ({ lane }) => place(lane.destination) },
                (report.isByDay || report.lanes.some(({ days }) => days.length > 0)) && {
                  header: "Days",
                  secondary: true,
                  cell: ({ lane: { days } }) =>
                    days.length === 0 ? (
                      "Undated"
                    ) : (
                      <Disclosure summary={count(days.length, "day")}>
                        <Facts
                          facts={days.map(({ date, trips, pallets }) => [
                            formats.day(date),
                            pallets ? number(pallets) : count(Number(trips), "truck"),
                          ])}
                        />
                      </Disclosure>
                    ),
                },
                { header: "Trips", kind: "figure", cell: ({ lane }) => number(lane.trips) },
                {
                  header: "Pallets",
                  kind: "figure",
                  cell: ({ lane }) => (lane.pallets ? number(lane.pallets) : "Full trucks"),
                },
                { header: "Revenue", kind: "figure", cell: ({ lane }) => (lane.revenue ? money(lane.revenue) : "–") },
              ]}
            />
          )}
        </Card>
      )}
    </>
  );
}
