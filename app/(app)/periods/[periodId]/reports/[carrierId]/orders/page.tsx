import type { ReactNode } from "react";
import { PeriodTabs } from "@/app/(app)/periods/[periodId]/period-tabs";
import { type RouteProps, viewer, queryOf, shown } from "@/app/_lib/page";
import { ListDownload } from "@/components/downloads/downloads";
import { TerminalList } from "@/components/fields/terminal-list";
import { UploadDialog, AddDialog, RowActions, EditDialog, RemoveDialog } from "@/components/form/dialogs";
import { CheckField } from "@/components/form/fields";
import { CsvField } from "@/components/form/upload-fields";
import { ReportBadge } from "@/components/progress/status";
import { Badge } from "@/components/ui/badge";
import { EmptyState } from "@/components/ui/empty-state";
import { Notice } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page-header";
import { SearchedList } from "@/components/ui/searched-list";
import { DataTable, TwoLines } from "@/components/ui/table";
import { uploadColumns } from "@/components/words/order-columns";
import { isDayIn, today } from "@/lib/base/dates";
import { isOverseer } from "@/lib/server/core/access";
import { listSpotOptions } from "@/lib/server/network/places/spot-options";
import { listOrders } from "@/lib/server/periods/orders/list-orders";
import { dayOfOrder, describeWindow } from "@/lib/settlement/orders/reported-orders";
import { count } from "@/lib/text/format";
import { reportPath } from "@/lib/web/paths";
import { OrderNotices } from "../order-notices";
import { importOrdersAction, deleteOrderAction } from "./actions";
import { OrderForm } from "./order-form";

export const metadata = { title: "Orders" };

export default async function OrdersPage(props: RouteProps<"periodId" | "carrierId">): Promise<ReactNode> {
  const { actor, alliance, formats } = await viewer();
  const query = await queryOf(props);
  const list = await shown(listOrders(actor, { ...query, ...(await props.params) }));
  const { period, carrier, totals, lock, ownDays } = list;
  const mayEdit = actor.role !== "auditor" && lock === null;
  const report = { periodId: period.id, carrierId: carrier.id, version: String(list.version) };
  const day = isDayIn(today(), ownDays) ? today() : ownDays.startsOn;
  const summary = totals.orders > 0 ? ` ${count(totals.orders, "order")} with ${formats.pallets(totals.pallets)}.` : "";

  return (
    <>
      <PageHeader
        title={`Orders, ${formats.period(period)}`}
        badge={<ReportBadge state={list.state} />}
        description={`${carrier.name}.${summary} They are part of its report, and no other member can see them.${alliance.timeZone ? ` Times are those of ${alliance.timeZone}.` : ""}`}
        back={{ href: reportPath(period.id, carrier.id), label: "Cost report" }}
        actions={
          <>
            {totals.orders + totals.leftOut > 0 && (
              <ListDownload
                list="orders"
                query={{ periodId: period.id, carrier: carrier.code }}
                locale={alliance.locale}
              />
            )}
            {mayEdit && (
              <>
                <UploadDialog
                  kind="orders"
                  title="Upload orders"
                  description="A row replaces the order with its reference, and other rows are added. A list of shipments with a date and addresses will do too."
                  action={importOrdersAction}
                  hidden={report}
                >
                  <CsvField {...uploadColumns("orders", false)} />
                  <CheckField name="replaceAll" label="Remove the orders that are not in the file" />
                </UploadDialog>
                <AddDialog title="Add order">
                  <OrderForm report={report} day={day} />
                </AddDialog>
                <TerminalList terminals={await listSpotOptions(actor)} />
              </>
            )}
          </>
        }
      />
      {!isOverseer(actor) && <PeriodTabs periodId={period.id} current="Orders" />}
      {lock && actor.role !== "auditor" && <Notice tone="neutral">{lock}</Notice>}
      <OrderNotices
        orders={{ ...totals, trucks: list.trucks }}
        carrierId={carrier.id}
        {...{ period, ownDays, formats }}
      />
      <SearchedList
        of={list}
        query={query}
        searchLabel="Find a reference or place"
        empty={
          <EmptyState title="No orders yet">
            Enter what your own customers shipped in this period, whoever drove it.
          </EmptyState>
        }
      >
        <DataTable
          label="Orders"
          rows={list.rows}
          rowKey={({ reference }) => reference}
          columns={[
            {
              header: "Reference",
              cell: (order) => (
                <>
                  <span className="font-medium wrap-anywhere text-slate-900">{order.reference}</span>{" "}
                  {order.isLeftOut && <Badge tone="warning">Left out</Badge>}{" "}
                  {order.ownOnly && <Badge>Own trucks</Badge>}
                  <div className="text-xs wrap-anywhere text-slate-600 md:hidden">
                    {order.origin} → {order.destination}, {formats.day(dayOfOrder(order))}
                  </div>
                </>
              ),
            },
            {
              header: "Pickup",
              secondary: true,
              cell: (order) => (
                <TwoLines name={order.origin} detail={describeWindow(order.pickupFrom, order.pickupUntil, formats)} />
              ),
            },
            {
              header: "Delivery",
              secondary: true,
              cell: (order) => (
                <TwoLines
                  name={order.destination}
                  detail={describeWindow(order.deliveryFrom, order.deliveryUntil, formats)}
                />
              ),
            },
            { header: "Pallets", kind: "figure", cell: ({ pallets }) => formats.number(pallets) },
            {
              header: "Weight",
              kind: "figure",
              secondary: true,
              cell: ({ weight }) => (weight === null ? "–" : formats.weight(weight)),
            },
            {
              header: "Revenue",
              kind: "figure",
              secondary: true,
              cell: ({ revenue }) => (revenue === null ? "–" : formats.money(revenue)),
            },
            mayEdit && {
              header: "Actions",
              kind: "actions",
              cell: (order) => (
                <RowActions>
                  <EditDialog title={`Edit order ${order.reference}`}>
                    <OrderForm {...{ report, order, day }} />
                  </EditDialog>
                  <RemoveDialog
                    title={`Remove order ${order.reference}`}
                    action={deleteOrderAction}
                    hidden={{ ...report, reference: order.reference }}
                  />
                </RowActions>
              ),
            },
          ]}
        />
      </SearchedList>
    </>
  );
}
