import type { ReactNode } from "react";
import { queryOf, shown, viewer, type RouteProps } from "@/app/_lib/page";
import { ListDownload } from "@/components/downloads/downloads";
import { LinkFields } from "@/components/fields/link-fields";
import { TerminalList } from "@/components/fields/terminal-list";
import { AddDialog, EditDialog, RemoveDialog, RowActions, UploadDialog } from "@/components/form/dialogs";
import { NumberField } from "@/components/form/fields";
import { Form } from "@/components/form/form";
import { CsvField } from "@/components/form/upload-fields";
import { EmptyState } from "@/components/ui/empty-state";
import { PageHeader } from "@/components/ui/page-header";
import { SearchedList } from "@/components/ui/searched-list";
import { Named, DataTable } from "@/components/ui/table";
import { usesTours } from "@/lib/server/core/alliance/uses-orders";
import { listDistances, type DistanceView } from "@/lib/server/network/distances/list-distances";
import { listTerminalOptions } from "@/lib/server/network/terminals/list-terminals";
import { deleteDistanceAction, importDistancesAction, saveDistanceAction } from "./actions";

export const metadata = { title: "Distances" };

function DistanceForm({
  distance,
  unit,
  hasTours,
}: {
  distance?: DistanceView;
  unit: string;
  hasTours: boolean;
}): ReactNode {
  return (
    <Form action={saveDistanceAction} submit="Save distance">
      <LinkFields origin={distance?.from.code} destination={distance?.to.code} readOnly={Boolean(distance)} />
      <NumberField name="km" label={`Distance in ${unit}`} defaultValue={distance?.km} />
      {hasTours && (
        <NumberField
          name="minutes"
          label="Minutes of driving"
          defaultValue={distance?.minutes}
          hint="For tours. Blank means at the average speed."
        />
      )}
    </Form>
  );
}

export default async function DistancesPage(props: RouteProps): Promise<ReactNode> {
  const { actor, alliance, formats } = await viewer();
  const query = await queryOf(props);
  const distances = await shown(listDistances(actor, query));
  const unit = formats.units.distance;
  const hasTours = await usesTours();
  const isAdmin = actor.role === "admin";
  return (
    <>
      <PageHeader
        title="Distances"
        description="A listed distance serves both directions, unless the way back is listed too. Any other is the straight line times the tariff's road factor."
        actions={
          <>
            {distances.total > 0 && <ListDownload list="distances" locale={alliance.locale} />}
            {isAdmin && (
              <>
                <UploadDialog
                  kind="distances"
                  title="Upload distances"
                  description="Adds new pairs and updates known ones."
                  action={importDistancesAction}
                >
                  <CsvField
                    template="distances"
                    columns={`origin, destination, and km or miles${hasTours ? ", and optionally minutes" : ""}`}
                  />
                </UploadDialog>
                <AddDialog title="Add distance">
                  <DistanceForm unit={unit} hasTours={hasTours} />
                </AddDialog>
                <TerminalList terminals={await listTerminalOptions(actor)} />
              </>
            )}
          </>
        }
      />
      <SearchedList
        of={distances}
        query={query}
        searchLabel="Find a terminal"
        empty={
          <EmptyState title="No listed distances">
            Every distance is worked out from the terminals&apos; coordinates.
          </EmptyState>
        }
      >
        <DataTable
          label="Distances"
          rows={distances.rows}
          rowKey={({ from, to }) => `${from.code}+${to.code}`}
          columns={[
            { header: "Origin", cell: ({ from }) => <Named name={from.name} detail={from.code} /> },
            { header: "Destination", cell: ({ to }) => <Named name={to.name} detail={to.code} /> },
            { header: `Distance, ${unit}`, kind: "figure", cell: ({ km }) => formats.number(km) },
            hasTours && {
              header: "Minutes",
              kind: "figure",
              secondary: true,
              cell: ({ minutes }) => (minutes === null ? "–" : formats.number(minutes)),
            },
            isAdmin && {
              header: "Actions",
              kind: "actions",
              cell: (distance) => {
                const link = { origin: distance.from.code, destination: distance.to.code };
                return (
                  <RowActions>
                    <EditDialog title={`Edit ${link.origin} to ${link.destination}`}>
                      <DistanceForm distance={distance} unit={unit} hasTours={hasTours} />
                    </EditDialog>
                    <RemoveDialog
                      title={`Remove ${link.origin} to ${link.destination}`}
                      action={deleteDistanceAction}
                      hidden={link}
                    />
                  </RowActions>
                );
              },
            },
          ]}
        />
      </SearchedList>
    </>
  );
}
