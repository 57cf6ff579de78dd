import type { ReactNode } from "react";
import { queryOf, viewer, type RouteProps } from "@/app/_lib/page";
import { ListDownload } from "@/components/downloads/downloads";
import { PointFields } from "@/components/fields/point-fields";
import { AddDialog, EditDialog, RemoveDialog, RowActions, UploadDialog } from "@/components/form/dialogs";
import { CheckField, FieldRow, NumberField, TextField, type Option } from "@/components/form/fields";
import { Form } from "@/components/form/form";
import { CsvField } from "@/components/form/upload-fields";
import { Badge } from "@/components/ui/badge";
import { EmptyState } from "@/components/ui/empty-state";
import { Notice } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page-header";
import { SearchedList } from "@/components/ui/searched-list";
import { Named, DataTable } from "@/components/ui/table";
import { isOverseer } from "@/lib/server/core/access";
import { listCarriers } from "@/lib/server/network/carriers/list-carriers";
import { listMisplaced, listTerminals, type TerminalView } from "@/lib/server/network/terminals/list-terminals";
import { KIND_NAMES } from "@/lib/settlement/names";
import { listOf } from "@/lib/text/format";
import { deleteTerminalAction, importTerminalsAction, saveTerminalAction } from "./actions";
import { PostcodesDialog } from "./postcodes-dialog";

export const metadata = { title: "Terminals" };

function TerminalForm({ terminal, carriers }: { terminal?: TerminalView; carriers: Option[] }): ReactNode {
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
      <CheckField
        name="hidden"
        label="Show it only to carriers that use it"
        defaultChecked={terminal?.isCommon === false}
        hint="For a customer's site. Exchange and shared points are always shown to all."
      />
      <PointFields carriers={carriers} kind={terminal?.kind} owners={terminal?.owners.map(({ id }) => id)} />
    </Form>
  );
}

export default async function TerminalsPage(props: RouteProps): Promise<ReactNode> {
  const { actor, alliance, formats } = await viewer();
  const query = await queryOf(props);
  const terminals = await listTerminals(actor, query);
  const isAdmin = actor.role === "admin";
  const carriers = isAdmin ? (await listCarriers(actor)).map(({ id, name }): Option => [id, name]) : [];
  const misplaced = isOverseer(actor) ? await listMisplaced(actor) : [];
  const degrees = (value: number | null): string => (value === null ? "–" : formats.number(value, 4));
  return (
    <>
      <PageHeader
        title="Terminals"
        description="The places where lanes start and end, and the points where freight may change truck. A customer's site can be hidden from the members that do not use it."
        actions={
          <>
            {terminals.total > 0 && <ListDownload list="terminals" locale={alliance.locale} />}
            {isAdmin && (
              <>
                <PostcodesDialog actor={actor} />
                <UploadDialog
                  kind="terminals"
                  title="Upload terminals"
                  description="Adds new codes and updates known ones."
                  action={importTerminalsAction}
                >
                  <CsvField
                    template="terminals"
                    columns="code, and optionally name, latitude, longitude, kind, owners"
                  />
                </UploadDialog>
                <AddDialog title="Add terminal" description="Without coordinates, its distances must be listed.">
                  <TerminalForm carriers={carriers} />
                </AddDialog>
              </>
            )}
          </>
        }
      />
      {misplaced.length > 0 && (
        <Notice tone="warning" title={`Check the coordinates of ${listOf(misplaced.slice(0, 20))}`}>
          They lie thousands of {formats.units.distance} from the other terminals. Latitude and longitude may be
          swapped, or a minus sign missing.
        </Notice>
      )}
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
        <DataTable
          label="Terminals"
          rows={terminals.rows}
          rowKey={(terminal) => terminal.code}
          columns={[
            {
              header: "Terminal",
              cell: (terminal) => (
                <>
                  <Named name={terminal.name} detail={terminal.code} />{" "}
                  {!terminal.isCommon && <Badge>Hidden from others</Badge>}
                </>
              ),
            },
            {
              header: "Kind",
              cell: ({ kind, owners }) =>
                kind === "terminal" ? (
                  KIND_NAMES[kind]
                ) : (
                  <>
                    <Badge tone="info">{KIND_NAMES[kind]}</Badge>{" "}
                    <span className="text-xs text-slate-600">{listOf(owners.map(({ name }) => name))}</span>
                  </>
                ),
            },
            { header: "Latitude", kind: "figure", secondary: true, cell: (terminal) => degrees(terminal.latitude) },
            {
              header: "Longitude",
              kind: "figure",
              secondary: true,
              cell: (terminal) => degrees(terminal.longitude),
            },
            isAdmin && {
              header: "Actions",
              kind: "actions",
              cell: (terminal) => (
                <RowActions>
                  <EditDialog title={`Edit ${terminal.name}`}>
                    <TerminalForm terminal={terminal} carriers={carriers} />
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
