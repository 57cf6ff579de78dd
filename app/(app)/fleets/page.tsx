import type { ReactNode } from "react";
import { type RouteProps, viewer, queryOf, shown } from "@/app/_lib/page";
import { CarrierFilter } from "@/components/carriers/carrier-filter";
import { ListDownload } from "@/components/downloads/downloads";
import { TerminalList } from "@/components/fields/terminal-list";
import { RowActions, EditDialog, RemoveDialog, UploadDialog, AddDialog } from "@/components/form/dialogs";
import { CsvField } from "@/components/form/upload-fields";
import { EmptyState } from "@/components/ui/empty-state";
import { PageHeader } from "@/components/ui/page-header";
import { SearchedList } from "@/components/ui/searched-list";
import { DataTable, TwoLines } from "@/components/ui/table";
import { uploadColumns } from "@/components/words/order-columns";
import { isOverseer } from "@/lib/server/core/access";
import { listCarriers } from "@/lib/server/network/carriers/list-carriers";
import { type FleetView, listFleets } from "@/lib/server/network/fleets/list-fleets";
import { listSpotOptions } from "@/lib/server/network/places/spot-options";
import { describeHours } from "@/lib/settlement/orders/kept-fleets";
import { count } from "@/lib/text/format";
import { deleteFleetAction, importFleetsAction } from "./actions";
import { FleetForm } from "./fleet-form";

export const metadata = { title: "Fleets" };

function FleetActions({ fleet }: { fleet: FleetView }): ReactNode {
  const name = `${count(fleet.trucks, "truck")} at ${fleet.depot}`;
  return (
    <RowActions>
      <EditDialog title={`Edit ${name}`}>
        <FleetForm fleet={fleet} carrier={fleet.carrierId} />
      </EditDialog>
      <RemoveDialog
        title={`Remove ${name}`}
        description="They then count in no period that is not yet final. If you had them until recently, give them a last day instead."
        action={deleteFleetAction}
        hidden={{ fleetId: fleet.id }}
      />
    </RowActions>
  );
}

export default async function FleetsPage(props: RouteProps): Promise<ReactNode> {
  const { actor, alliance, formats } = await viewer();
  const query = await queryOf(props);
  const [fleets, carriers] = await Promise.all([shown(listFleets(actor, query)), listCarriers(actor)]);
  const seesAll = isOverseer(actor);
  const mayEdit = actor.role !== "auditor" && carriers.length > 0;
  const bound = (word: string, time: string | null, whole: string): string =>
    time ? `${word} ${formats.day(time.slice(0, 10))}${time.endsWith(whole) ? "" : ` ${time.slice(11)}`}` : "";

  return (
    <>
      <PageHeader
        title="Fleets"
        description="The depots and trucks that tours are planned on. A stand-alone cost rests on them, and no other member can see them."
        actions={
          <>
            {fleets.total > 0 && (
              <ListDownload list="fleets" query={{ carrier: query.carrier }} locale={alliance.locale} />
            )}
            {mayEdit && (
              <>
                <UploadDialog
                  kind="fleets"
                  title="Upload fleets"
                  description={`The file replaces all ${seesAll ? "the fleets of each carrier that it names" : "your fleets"}.`}
                  action={importFleetsAction}
                >
                  <CsvField {...uploadColumns("fleets", seesAll)} />
                </UploadDialog>
                <AddDialog title="Add fleet">
                  <FleetForm carrier={actor.carrierId ?? carriers.map(({ id, name }) => [id, name])} />
                </AddDialog>
                <TerminalList terminals={await listSpotOptions(actor)} />
              </>
            )}
          </>
        }
      />
      <SearchedList
        of={fleets}
        query={query}
        searchLabel="Find a depot"
        filters={seesAll && <CarrierFilter carriers={carriers} value={query.carrier} all="All carriers" />}
        empty={
          <EmptyState title="No fleets yet">
            {carriers.length === 0 && "Add a carrier first. "}A fleet is the trucks of one size at one depot. Without
            any, all of a member&apos;s freight counts as outsourced.
          </EmptyState>
        }
      >
        <DataTable
          label="Fleets"
          rows={fleets.rows}
          rowKey={(fleet) => fleet.id}
          columns={[
            seesAll && { header: "Carrier", cell: (fleet) => fleet.carrierCode },
            {
              header: "Depot and hours",
              cell: (fleet) => <TwoLines name={fleet.depot} detail={describeHours(fleet)} />,
            },
            { header: "Trucks", kind: "figure", cell: ({ trucks }) => formats.number(trucks) },
            {
              header: "Pallets each",
              kind: "figure",

              cell: ({ capacity }) => formats.number(capacity),
            },
            {
              header: "Most weight",
              kind: "figure",
              secondary: true,
              cell: ({ maxWeight }) => (maxWeight === null ? "–" : formats.weight(maxWeight)),
            },
            {
              header: "Available",
              secondary: true,
              cell: (fleet) =>
                `${bound("from", fleet.availableFrom, "T00:00")} ${bound("until", fleet.availableUntil, "T23:59")}`.trim() ||
                "Always",
            },
            mayEdit && { header: "Actions", kind: "actions", cell: (fleet) => <FleetActions fleet={fleet} /> },
          ]}
        />
      </SearchedList>
    </>
  );
}
