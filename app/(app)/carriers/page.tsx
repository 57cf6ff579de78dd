import { notFound } from "next/navigation";
import type { ReactNode } from "react";
import { viewer } from "@/app/_lib/page";
import { ListDownload } from "@/components/downloads/downloads";
import { AddDialog, EditDialog, RemoveDialog, RowActions, UploadDialog } from "@/components/form/dialogs";
import { FieldRow, TextField } from "@/components/form/fields";
import { Form } from "@/components/form/form";
import { CsvField } from "@/components/form/upload-fields";
import { Badge } from "@/components/ui/badge";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { PageHeader } from "@/components/ui/page-header";
import { Named, DataTable } from "@/components/ui/table";
import { monthOf, today } from "@/lib/base/dates";
import { isOverseer } from "@/lib/server/core/access";
import { listCarriers, type CarrierView } from "@/lib/server/network/carriers/list-carriers";
import { deleteCarrierAction, importCarriersAction, saveCarrierAction } from "./actions";

export const metadata = { title: "Carriers" };

function CarrierForm({ carrier }: { carrier?: CarrierView }): ReactNode {
  return (
    <Form action={saveCarrierAction} hidden={{ carrierId: carrier?.id }} submit="Save carrier">
      <TextField name="name" label="Name" defaultValue={carrier?.name} />
      <TextField
        name="code"
        label="Code"
        defaultValue={carrier?.code}
        readOnly={Boolean(carrier)}
        hint="A short name for files, such as NORD. It cannot be changed later."
      />
      <FieldRow>
        <TextField
          name="joinedOn"
          label="Joins on"
          type="date"
          defaultValue={carrier?.joinedOn ?? monthOf(today()).startsOn}
          hint="No later than the first period you want to settle."
        />
        <TextField
          name="leftOn"
          label="Last day"
          type="date"
          defaultValue={carrier?.leftOn ?? ""}
          hint="Blank while it stays."
        />
      </FieldRow>
      <TextField
        name="currency"
        label="Reports its costs in"
        defaultValue={carrier?.currency ?? ""}
        hint="Only if that is another currency, such as PLN. You then set a rate for each period."
      />
    </Form>
  );
}

function Membership({ carrier }: { carrier: CarrierView }): ReactNode {
  if (carrier.leftOn && carrier.leftOn < today()) return <Badge>Left</Badge>;
  return carrier.joinedOn > today() ? <Badge tone="info">Joining</Badge> : <Badge tone="good">Member</Badge>;
}

export default async function CarriersPage(): Promise<ReactNode> {
  const { actor, alliance, formats } = await viewer();
  if (!isOverseer(actor)) notFound();
  const carriers = await listCarriers(actor);
  const isAdmin = actor.role === "admin";
  return (
    <>
      <PageHeader
        title="Carriers"
        description="A carrier takes part in every period in which it is a member for at least one day."
        actions={
          <>
            {carriers.length > 0 && <ListDownload list="carriers" locale={alliance.locale} />}
            {isAdmin && (
              <>
                <UploadDialog
                  kind="carriers"
                  title="Upload carriers"
                  description="Adds new codes and updates known ones."
                  action={importCarriersAction}
                >
                  <CsvField template="carriers" columns="code, and optionally name, joined_on, left_on" />
                  <TextField
                    name="joinedOn"
                    label="Joins on"
                    type="date"
                    defaultValue={monthOf(today()).startsOn}
                    hint="For new carriers without a date in the file."
                  />
                </UploadDialog>
                <AddDialog title="Add carrier">
                  <CarrierForm />
                </AddDialog>
              </>
            )}
          </>
        }
      />
      <Card flush>
        {carriers.length === 0 ? (
          <EmptyState title="No carriers yet">Add the alliance&apos;s members one by one, or upload a list.</EmptyState>
        ) : (
          <DataTable
            label="Carriers"
            rows={carriers}
            rowKey={(carrier) => carrier.id}
            columns={[
              { header: "Carrier", cell: (carrier) => <Named name={carrier.name} detail={carrier.code} /> },
              { header: "Status", cell: (carrier) => <Membership carrier={carrier} /> },
              { header: "Joined", secondary: true, cell: (carrier) => formats.day(carrier.joinedOn) },
              {
                header: "Last day",
                secondary: true,
                cell: (carrier) => (carrier.leftOn ? formats.day(carrier.leftOn) : "–"),
              },
              isAdmin && {
                header: "Actions",
                kind: "actions",
                cell: (carrier) => (
                  <RowActions>
                    <EditDialog title={`Edit ${carrier.name}`}>
                      <CarrierForm carrier={carrier} />
                    </EditDialog>
                    <RemoveDialog
                      title={`Remove ${carrier.name}`}
                      description="Only for a carrier added by mistake. One that leaves gets a last day instead."
                      action={deleteCarrierAction}
                      hidden={{ carrierId: carrier.id }}
                    />
                  </RowActions>
                ),
              },
            ]}
          />
        )}
      </Card>
    </>
  );
}
