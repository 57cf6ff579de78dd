import type { ReactNode } from "react";
import { queryOf, refusedOr, viewer, type RouteProps } from "@/app/_lib/page";
import { CarrierFilter } from "@/components/carriers/carrier-filter";
import { AllianceSavingsChart, BalanceChart, ShareChart } from "@/components/charts/history-charts";
import { DownloadLink } from "@/components/downloads/downloads";
import { TextField } from "@/components/form/fields";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { FilterBar } from "@/components/ui/filter-bar";
import { Notice } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page-header";

import { isOverseer } from "@/lib/server/core/access";
import { listCarriers } from "@/lib/server/network/carriers/list-carriers";
import { getHistory } from "@/lib/server/books/settlements/get-history";
import { HistoryTable } from "./history-table";

export const metadata = { title: "History" };

export default async function HistoryPage(props: RouteProps): Promise<ReactNode> {
  const { actor, alliance, formats } = await viewer();
  const { carrier, from, to } = await queryOf(props);
  const query = { carrier, from, to };
  const answer = await refusedOr(getHistory(actor, query));
  const history = typeof answer === "string" ? [] : answer;
  const subject = !isOverseer(actor) ? "own" : carrier ? "member" : "alliance";
  const shared = { history, formats };
  return (
    <>
      <PageHeader
        title="History"
        description="Every published and final period."
        actions={
          history.length > 0 && (
            <DownloadLink path="/api/v1/exports/history" query={query} locale={alliance.locale}>
              History CSV
            </DownloadLink>
          )
        }
      />
      <FilterBar submit="Show">
        {isOverseer(actor) && (
          <CarrierFilter carriers={await listCarriers(actor)} value={carrier} all="The whole alliance" />
        )}
        <TextField key={`from ${from}`} name="from" label="From" type="date" defaultValue={from} />
        <TextField key={`to ${to}`} name="to" label="To" type="date" defaultValue={to} />
      </FilterBar>
      {typeof answer === "string" && <Notice tone="bad">{answer}</Notice>}
      {history.length > 0 &&
        (subject === "alliance" ? (
          <AllianceSavingsChart {...shared} />
        ) : (
          <div className="grid gap-6 lg:grid-cols-2">
            <ShareChart {...shared} />
            <BalanceChart {...shared} />
          </div>
        ))}
      <Card flush>
        {history.length > 0 ? (
          <HistoryTable {...shared} subject={subject} />
        ) : (
          <EmptyState title={from || to ? "No settlements on these dates" : "No settlements yet"}>
            A period appears here once the admin has published it.
          </EmptyState>
        )}
      </Card>
    </>
  );
}
