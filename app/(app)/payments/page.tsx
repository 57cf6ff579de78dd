import type { ReactNode } from "react";
import { queryOf, shown, viewer, type RouteProps } from "@/app/_lib/page";
import { CarrierFilter } from "@/components/carriers/carrier-filter";
import { LinkButton } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Disclosure } from "@/components/ui/disclosure";
import { EmptyState } from "@/components/ui/empty-state";
import { FilterBar } from "@/components/ui/filter-bar";
import { PageHeader } from "@/components/ui/page-header";
import { Pager } from "@/components/ui/pager";
import { getAccount } from "@/lib/server/books/payments/get-account";
import { listAccounts } from "@/lib/server/books/payments/list-accounts";
import { listOutstanding, listPaid } from "@/lib/server/books/payments/list-payments";
import { isOverseer } from "@/lib/server/core/access";
import { listCarriers } from "@/lib/server/network/carriers/list-carriers";
import { AllAccounts, RunningAccount } from "./account-cards";
import { SetOffCard, ToSendCard, StandingCard } from "./due-cards";
import { PaymentsTable } from "./payments-table";

export const metadata = { title: "Payments" };

export default async function PaymentsPage(props: RouteProps): Promise<ReactNode> {
  const { actor, alliance, formats } = await viewer();
  const query = await queryOf(props);
  const [outstanding, paid] = await shown(Promise.all([listOutstanding(actor, query), listPaid(actor, query)]));
  const shared = { formats, digits: alliance.currencyDigits };
  const account = isOverseer(actor) && !query.carrier ? null : await getAccount(actor, query);
  const due = { outstanding, actor, formats, carrier: query.carrier };
  return (
    <>
      <PageHeader
        title="Payments"
        description="LaneShare moves no money. The one who receives a payment, or the admin, records it here."
        actions={
          (actor.role === "admin" || actor.role === "manager") && (
            <LinkButton href="/payments/statement">Match a bank statement</LinkButton>
          )
        }
      />
      {isOverseer(actor) && (
        <FilterBar submit="Show">
          <CarrierFilter carriers={await listCarriers(actor)} value={query.carrier} all="All carriers" />
        </FilterBar>
      )}
      <SetOffCard {...due} />
      <ToSendCard {...due} isEuro={alliance.currency === "EUR"} />
      <Card title="Outstanding" flush>
        {outstanding.total > 0 ? (
          <PaymentsTable label="Outstanding" payments={outstanding.rows} {...shared} />
        ) : (
          <EmptyState title="Nothing is outstanding">Payments appear here when a period becomes final.</EmptyState>
        )}
        <Pager of={outstanding} query={query} name="due" />
        {paid.length > 0 && (
          <div className="border-t border-slate-200 px-4 py-3 sm:px-5">
            <Disclosure summary="The latest paid ones">
              <div className="-mx-4 -mb-3 sm:-mx-5">
                <PaymentsTable label="Paid" payments={paid} {...shared} />
              </div>
            </Disclosure>
          </div>
        )}
      </Card>
      {account ? (
        <>
          <StandingCard account={account} formats={formats} />
          <RunningAccount account={account} query={query} formats={formats} />
        </>
      ) : (
        <AllAccounts accounts={await listAccounts(actor)} formats={formats} />
      )}
    </>
  );
}
