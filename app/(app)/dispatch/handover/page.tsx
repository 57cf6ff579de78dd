import type { ReactNode } from "react";
import { type RouteProps, viewer, queryOf, shown } from "@/app/_lib/page";
import { LinkButton } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { PageHeader } from "@/components/ui/page-header";
import { queryString } from "@/components/ui/pager";
import { PrintButton } from "@/components/ui/print-button";
import { DataTable, TwoLines } from "@/components/ui/table";
import { addDays } from "@/lib/base/dates";
import { weekdayName, weekdayOf } from "@/lib/base/weekdays";
import { palletsOf } from "@/lib/dispatch/cargo";
import { getHandoverList } from "@/lib/server/periods/dispatch/get-board";
import type { Handover } from "@/lib/server/periods/dispatch/tour-views";
import { BOARD_PATH } from "@/lib/web/paths";

export const metadata = { title: "Handover list" };

export default async function HandoverPage(props: RouteProps): Promise<ReactNode> {
  const { actor, formats } = await viewer();
  const query = await queryOf(props);
  const list = await shown(getHandoverList(actor, query));
  const { day, place, carrierId, docks } = list;
  const { name, address, contact } = docks.at(place, carrierId ?? undefined);
  const step = (label: string, by: number): ReactNode => (
    <LinkButton href={queryString({ ...query, day: addDays(day, by) })}>{label}</LinkButton>
  );
  const table = (
    title: string,
    loads: Handover[],
    time: "pickupAt" | "deliveryAt",
    way: (load: Handover) => string,
  ): ReactNode => (
    <Card title={title} description={loads.length === 0 && "Nothing on this day."} flush>
      {loads.length > 0 && (
        <DataTable
          label={title}
          rows={loads}
          rowKey={({ id }) => id}
          columns={[
            {
              header: "Time",
              cell: ({ carriage }) => <span className="font-medium tabular-nums">{carriage?.[time].slice(11)}</span>,
            },
            {
              header: "Truck of",
              cell: ({ carriage }) =>
                carriage && <TwoLines name={carriage.carrier.name} detail={docks.dispatcherOf(carriage.carrier.id)} />,
            },
            {
              header: "Freight",
              cell: (load) => (
                <TwoLines
                  name={way(load)}
                  detail={[!carrierId && load.owner.name, load.reference].filter(Boolean).join(", ")}
                />
              ),
            },
            {
              header: "Pallets",
              kind: "figure",
              cell: ({ pallets }) => formats.number(pallets),
              total: formats.number(palletsOf(loads)),
            },
            {
              header: "Counted, and signature",
              secondary: true,
              cell: () => <div className="h-7 w-44 border-b border-slate-400" />,
            },
          ]}
        />
      )}
    </Card>
  );
  return (
    <>
      <PageHeader
        title={`Handovers at ${name}`}
        description={[`${weekdayName(weekdayOf(day))}, ${formats.day(day)}`, address, contact]
          .filter(Boolean)
          .join(" · ")}
        back={{ href: BOARD_PATH, label: "Board" }}
        actions={
          <>
            {step("Day before", -1)}
            {step("Day after", 1)}
            <PrintButton />
          </>
        }
      />
      {table("Collected", list.leaving, "pickupAt", ({ to }) => `For ${docks.at(to).name}`)}
      {table("Delivered", list.arriving, "deliveryAt", ({ from }) => `From ${docks.at(from).name}`)}
    </>
  );
}
