import type { ReactNode } from "react";
import Link from "next/link";
import { type RouteProps, viewer, queryOf, shown } from "@/app/_lib/page";
import { CarrierFilter } from "@/components/carriers/carrier-filter";
import { EditDialog } from "@/components/form/dialogs";
import { TextField } from "@/components/form/fields";
import { Form } from "@/components/form/form";
import { Card } from "@/components/ui/card";
import { Dialog } from "@/components/ui/dialog";
import { EmptyState } from "@/components/ui/empty-state";
import { queryString } from "@/components/ui/pager";
import { SearchedList } from "@/components/ui/searched-list";
import { DataTable } from "@/components/ui/table";
import { writeWeekdays } from "@/lib/base/weekdays";
import { isOverseer } from "@/lib/server/core/access";
import { listCarriers } from "@/lib/server/network/carriers/list-carriers";
import { type DockView, listDocks } from "@/lib/server/network/docks/list-docks";
import { saveDockAction } from "../actions";
import { DispatchHeader } from "../dispatch-header";
import { DockForm } from "./dock-form";

export const metadata = { title: "Docks" };

function describeDockHours({ hours, isExchangePoint }: DockView): string {
  if (!hours) return "As its orders say";
  const days = hours.days.length === 7 ? "Daily" : writeWeekdays(hours.days);
  return `${days}, ${hours.opens} to ${hours.closes}${isExchangePoint ? `, cut-off ${hours.cutOff}` : ""}`;
}

export default async function DocksPage(props: RouteProps): Promise<ReactNode> {
  const { actor } = await viewer();
  const query = await queryOf(props);
  const docks = await shown(listDocks(actor, query));
  const { carrier } = docks;
  const mayEdit = actor.role !== "auditor";
  return (
    <>
      <DispatchHeader
        current="Docks"
        description={
          carrier
            ? "Where your freight is loaded, and whom to call. Only the members that carry it see this. The admin sets the hours."
            : "The address, contact and hours of each terminal. A member can name a dock of its own there."
        }
      />
      {carrier && (
        <Card
          title="Dispatcher"
          description={
            carrier.dispatcher || "Say how the members that you hand freight to, or take it from, can reach you."
          }
          actions={
            mayEdit && (
              <Dialog trigger="Change" title="Your dispatcher">
                <Form action={saveDockAction} hidden={{ carrierId: carrier.id }} submit="Save">
                  <TextField name="contact" label="Name and number" defaultValue={carrier.dispatcher} />
                </Form>
              </Dialog>
            )
          }
        />
      )}
      <SearchedList
        of={docks}
        query={query}
        searchLabel="Find a dock"
        filters={
          isOverseer(actor) && (
            <CarrierFilter carriers={await listCarriers(actor)} value={query.carrier} all="The common docks" />
          )
        }
        empty={<EmptyState title="No places yet">Each terminal has a dock.</EmptyState>}
      >
        <DataTable
          label="Docks"
          rows={docks.rows}
          rowKey={({ place }) => place}
          columns={[
            {
              header: "Place",
              cell: ({ place, name, address, contact }) => (
                <>
                  <Link
                    prefetch={false}
                    href={`/dispatch/handover${queryString({ place, carrier: query.carrier })}`}
                    className="link wrap-anywhere"
                  >
                    {name}
                  </Link>
                  <div className="text-xs wrap-anywhere text-slate-600">
                    {[address, contact].filter(Boolean).join(" · ") || "No address or contact yet"}
                  </div>
                </>
              ),
            },
            { header: "Hours", cell: describeDockHours },
            mayEdit && {
              header: "Actions",
              kind: "actions",
              cell: (dock) => (
                <EditDialog title={`Edit the dock at ${dock.name}`}>
                  <DockForm dock={dock} carrierId={carrier?.id} />
                </EditDialog>
              ),
            },
          ]}
        />
      </SearchedList>
    </>
  );
}
