import type { ReactNode } from "react";
import { queryOf, viewer, type RouteProps } from "@/app/_lib/page";
import { AddDialog, EditDialog, RemoveDialog, RowActions, UploadDialog } from "@/components/form/dialogs";
import { FieldRow, NumberField, TextField } from "@/components/form/fields";
import { Form } from "@/components/form/form";
import { CsvField } from "@/components/form/upload-fields";
import { EmptyState } from "@/components/ui/empty-state";
import { PageHeader } from "@/components/ui/page-header";
import { SearchedList } from "@/components/ui/searched-list";
import { Named, Table } from "@/components/ui/table";
import { listTerminals, type TerminalView } from "@/lib/server/terminals/list-terminals";
import { deleteTerminalAction, importTerminalsAction, saveTerminalAction } from "./actions";

export const metadata = { title: "Terminals" };

function TerminalForm({ terminal }: { terminal?: TerminalView }): ReactNode {
  return (
    <Form action={saveTerminalAction} hidden={{ existing: String(Boolean(terminal)) }} submit="Save terminal">
      <FieldRow>
        <TextField
          name="code"
          label="Code"
          defaultValue={terminal?.code}
          readOnly={Boolean(terminal)}
          hint="As in lane files, such as HAM or 08512."
        />
        <TextField name="name" label="Name" defaultValue={terminal?.name} />
      </FieldRow>
      <FieldRow>
        <NumberField
          name="latitude"
          label="Latitude"
          defaultValue={terminal?.latitude}
          ungrouped
          hint="Degrees north; south is negative."
        />
        <NumberField
          name="longitude"
          label="Longitude"
          defaultValue={terminal?.longitude}
          ungrouped
          hint="Degrees east; west is negative."
        />
      </FieldRow>
    </Form>
  );
}

export default async function TerminalsPage(props: RouteProps): Promise<ReactNode> {
  const { actor, formats } = await viewer();
  const query = await queryOf(props);
  const terminals = await listTerminals(actor, query);
  const isAdmin = actor.role === "admin";
  const degrees = (value: number | null): string => (value === null ? "–" : formats.number(value, 4));
  return (
    <>
      <PageHeader
        title="Terminals"
        description="The places where lanes start and end. The admin keeps this list, and every member can see it."
        actions={
          isAdmin && (
            <>
              <UploadDialog
                title="Upload terminals"
                description="Adds new codes and updates known ones."
                action={importTerminalsAction}
              >
                <CsvField template="terminals" columns="code, and optionally name, latitude, longitude" />
              </UploadDialog>
              <AddDialog title="Add terminal" description="Without coordinates, its distances must be listed.">
                <TerminalForm />
              </AddDialog>
            </>
          )
        }
      />
      <SearchedList
        of={terminals}
        query={query}
        searchLabel="Find a terminal"
        empty={
          <EmptyState title="No terminals yet">
            Lanes need terminals. An alliance that brings its own cost table can do without.
          </EmptyState>
        }
      >
        <Table
          label="Terminals"
          rows={terminals.rows}
          rowKey={(terminal) => terminal.code}
          columns={[
            { header: "Terminal", cell: (terminal) => <Named name={terminal.name} detail={terminal.code} /> },
            { header: "Latitude", kind: "figure", secondary: isAdmin, cell: (terminal) => degrees(terminal.latitude) },
            {
              header: "Longitude",
              kind: "figure",
              secondary: isAdmin,
              cell: (terminal) => degrees(terminal.longitude),
            },
            isAdmin && {
              header: "Actions",
              kind: "actions",
              cell: (terminal) => (
                <RowActions>
                  <EditDialog title={`Edit ${terminal.name}`}>
                    <TerminalForm terminal={terminal} />
                  </EditDialog>
                  <RemoveDialog
                    title={`Remove ${terminal.name}`}
                    action={deleteTerminalAction}
                    hidden={{ code: terminal.code }}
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
