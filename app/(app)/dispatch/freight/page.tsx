import type { ReactNode } from "react";
import { type RouteProps, viewer, queryOf, shown } from "@/app/_lib/page";
import { DownloadLink } from "@/components/downloads/downloads";
import { LinkFields } from "@/components/fields/link-fields";
import { TerminalList } from "@/components/fields/terminal-list";
import { UploadLabel, AddDialog } from "@/components/form/dialogs";
import { FieldRow, SelectField, NumberField } from "@/components/form/fields";
import { Form } from "@/components/form/form";
import { CsvField, ReadingOptions } from "@/components/form/upload-fields";
import { LinkButton } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Dialog } from "@/components/ui/dialog";
import { EmptyState } from "@/components/ui/empty-state";
import { Pager } from "@/components/ui/pager";
import { groupBy } from "@/lib/base/group-by";
import { weekdayName, weekdayOf } from "@/lib/base/weekdays";
import { isOverseer } from "@/lib/server/core/access";
import { pageOf } from "@/lib/server/core/paging";
import { type TerminalOption, listTerminalOptions } from "@/lib/server/network/terminals/list-terminals";
import { type ComingFreight, getComingFreight } from "@/lib/server/periods/dispatch/book-pallets";
import { ordersPath } from "@/lib/web/paths";
import { importBookingsAction, bookPalletsAction } from "../actions";
import { DispatchHeader, CarrierPicker } from "../dispatch-header";
import { type GridLane, PalletGrid } from "./pallet-grid";

export const metadata = { title: "Coming freight" };

function lanesOfGrid({ shipments, days }: ComingFreight, terminals: TerminalOption[]): GridLane[] {
  const nameOf = (code: string): string => terminals.find((terminal) => terminal.code === code)?.name ?? code;
  return [...groupBy(shipments, ({ origin, destination }) => `${origin}+${destination}`).values()]
    .map((same) => {
      const [{ origin, destination }, own] = [same[0], days.map(({ day }) => same.find((one) => one.day === day))];
      return {
        ...{ origin, destination, name: `${nameOf(origin)} → ${nameOf(destination)}` },
        pallets: own.map((one) => one?.pallets ?? 0),
        contracted: own.map((one) => one?.contracted ?? 0),
      };
    })
    .sort((a, b) => a.name.localeCompare(b.name, "en"));
}

export default async function ComingFreightPage(props: RouteProps): Promise<ReactNode> {
  const { actor, alliance, formats } = await viewer();
  const query = await queryOf(props);
  const freight = isOverseer(actor) && !query.carrier ? null : await shown(getComingFreight(actor, query));
  const terminals = await listTerminalOptions(actor);
  const lanes = pageOf(freight ? lanesOfGrid(freight, terminals) : [], query.page);
  const open = freight?.days.filter(({ isOpen }) => isOpen) ?? [];
  const cutOff = freight ? ` Change a day's freight until ${freight.cutOff} on the day before.` : "";

  return (
    <>
      <DispatchHeader
        current="Freight"
        description={`What there is to carry in the coming days.${cutOff}`}
        actions={
          freight &&
          open.length > 0 && (
            <>
              <DownloadLink path="/api/v1/dispatch/pallets" query={{ carrier: query.carrier }} locale={alliance.locale}>
                Export
              </DownloadLink>
              <Dialog
                trigger={<UploadLabel>Upload pallets</UploadLabel>}
                title="Upload pallets"
                description="Each row sets one lane on one day. The others stay as they are."
              >
                <Form action={importBookingsAction} submit="Upload">
                  <CsvField
                    template="pallets"
                    columns={`${isOverseer(actor) ? "carrier, " : ""}date, origin, destination, pallets`}
                  />
                  <ReadingOptions />
                </Form>
              </Dialog>
              <AddDialog title="Add a load" description="For a lane that is not listed.">
                <Form action={bookPalletsAction} hidden={{ carrierId: freight.carrier.id }} submit="Add">
                  <LinkFields />
                  <FieldRow>
                    <SelectField
                      name="date"
                      label="Ready on"
                      options={open.map(({ day }) => [day, `${weekdayName(weekdayOf(day))}, ${formats.day(day)}`])}
                    />
                    <NumberField name="pallets" label="Pallets" />
                  </FieldRow>
                </Form>
              </AddDialog>
              <TerminalList terminals={terminals} />
            </>
          )
        }
      />
      <CarrierPicker query={query} all="Choose a member" />
      {freight?.onOrders.map((period) => (
        <Card
          key={period.id}
          title={`Orders for ${formats.period(period)}`}
          description="Tours are planned for the orders in the report."
          actions={<LinkButton href={ordersPath(period.id, freight.carrier.id)}>Go to the orders</LinkButton>}
        />
      ))}
      {freight && lanes.total > 0 ? (
        <>
          <PalletGrid
            key={JSON.stringify(lanes.rows)}
            carrierId={freight.carrier.id}
            days={freight.days}
            lanes={lanes.rows}
          />
          <Pager of={lanes} query={query} />
        </>
      ) : (
        !freight?.onOrders.length && (
          <Card flush>
            <EmptyState title={freight ? "No freight in the coming days" : "Choose a member"}>
              {freight
                ? "It comes from the contract lanes, once dispatch is on and a period is open."
                : "Its freight of the coming days then appears here."}
            </EmptyState>
          </Card>
        )
      )}
    </>
  );
}
