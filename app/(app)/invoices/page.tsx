import type { ReactNode } from "react";
import { type RouteProps, viewer, queryOf, shown } from "@/app/_lib/page";
import { CarrierFilter } from "@/components/carriers/carrier-filter";
import { DownloadLink } from "@/components/downloads/downloads";
import { InvoicesTable } from "@/components/money/invoices-table";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { FilterBar } from "@/components/ui/filter-bar";
import { PageHeader } from "@/components/ui/page-header";
import { Pager } from "@/components/ui/pager";
import { getInvoiceBook } from "@/lib/server/books/invoices/list-invoices";
import { listTaxRules } from "@/lib/server/books/invoices/tax-rules";
import { isOverseer } from "@/lib/server/core/access";
import { listCarriers } from "@/lib/server/network/carriers/list-carriers";
import { TaxSummary, TaxRules } from "./tax-cards";

export const metadata = { title: "Invoices" };

export default async function InvoicesPage(props: RouteProps): Promise<ReactNode> {
  const { actor, alliance, formats } = await viewer();
  const query = await queryOf(props);
  const book = await shown(getInvoiceBook(actor, query));
  const carriers = isOverseer(actor) ? await listCarriers(actor) : [];
  const whose = isOverseer(actor)
    ? (carriers.find(({ code }) => code === query.carrier)?.name ?? "the clearing company")
    : "your company";
  return (
    <>
      <PageHeader
        title="Invoices"
        description="They are issued when a period becomes final, and never change. A self-billed one is issued in the member's name."
      />
      {isOverseer(actor) && (
        <FilterBar submit="Show">
          <CarrierFilter carriers={carriers} value={query.carrier} all="All carriers" />
        </FilterBar>
      )}
      {book.total > 0 && (
        <TaxSummary
          lines={book.summary}
          {...{ whose, formats }}
          action={
            <DownloadLink
              path="/api/v1/exports/tax-summary"
              query={{ carrier: query.carrier }}
              locale={alliance.locale}
            >
              Tax summary CSV
            </DownloadLink>
          }
        />
      )}
      {alliance.invoiceForm && (
        <TaxRules
          rules={await listTaxRules(actor)}
          carriers={actor.role === "admin" ? carriers : null}
          formats={formats}
        />
      )}
      <Card title="Documents" flush>
        {book.total > 0 ? (
          <InvoicesTable
            invoices={book.rows}
            formats={formats}
            detail={({ carrierName, period, issuedOn }) =>
              `${isOverseer(actor) ? `${carrierName} · ` : ""}${formats.period(period)} · issued ${formats.day(issuedOn)}`
            }
          />
        ) : (
          <EmptyState title="No invoices yet">
            {alliance.invoiceForm
              ? "They come with the next final period. Each member first enters its legal details under Bookkeeping."
              : "The admin can turn invoicing on under Settings."}
          </EmptyState>
        )}
        <Pager of={book} query={query} />
      </Card>
    </>
  );
}
