import type { ReactNode } from "react";
import { RowActions } from "@/components/form/dialogs";
import { NumberField, NoteField } from "@/components/form/fields";
import { Form, Submit } from "@/components/form/form";
import { Badge } from "@/components/ui/badge";
import type { Look } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Dialog } from "@/components/ui/dialog";
import { type Query, Pager } from "@/components/ui/pager";
import { DataTable, TwoLines } from "@/components/ui/table";
import type { LoadState } from "@/lib/dispatch/names";
import { type Actor, isOverseer } from "@/lib/server/core/access";
import type { Docks } from "@/lib/server/network/docks/load-docks";
import type { LoadFacts, Handover, TourView } from "@/lib/server/periods/dispatch/tour-views";
import type { RecordDesk } from "@/lib/server/periods/record/get-record";
import { isSettled } from "@/lib/settlement/calendar";
import type { Formats } from "@/lib/text/format";
import { wayOf, TourLink } from "../tour-parts";
import { confirmLoadsAction, decideLoadAction, objectToLoadAction } from "./actions";

export interface RecordProps {
  desk: RecordDesk;
  actor: Actor;
  formats: Formats;
  query: Query;
}

const nameOfLoad = (load: LoadFacts, docks: Docks): string => `${load.reference ?? ""} ${wayOf(load, docks)}`.trim();

function ConfirmLoads({
  loads,
  look,
  label,
  children,
}: {
  loads: LoadFacts[];
  look?: Look;
  label?: string;
  children: string;
}): ReactNode {
  return (
    <Form action={confirmLoadsAction} hidden={{ loads: JSON.stringify(loads.map(({ id, taken }) => ({ id, taken }))) }}>
      <Submit look={look} aria-label={label}>
        {children}
      </Submit>
    </Form>
  );
}

function DecideLoad({ load, docks, trigger }: { load: LoadFacts; docks: Docks; trigger: string }): ReactNode {
  return (
    <Dialog
      look="quiet"
      trigger={trigger}
      title={`${trigger}: ${nameOfLoad(load, docks)}`}
      description="The count that you give is the one that is settled."
    >
      <Form action={decideLoadAction} hidden={{ loadId: load.id }} submit="Save decision">
        <NumberField
          name="taken"
          label="Pallets that count"
          defaultValue={load.state === "objected" ? load.counted : load.taken}
        />
        <NoteField name="reason" label="Why?" hint="The owner and the carrier both see this." />
      </Form>
    </Dialog>
  );
}

function ObjectToLoad({ load, docks }: { load: LoadFacts; docks: Docks }): ReactNode {
  return (
    <Dialog
      look="quiet"
      trigger="Object"
      title={`Object: ${nameOfLoad(load, docks)}`}
      description="The admin decides, and the carrier sees what you write."
    >
      <Form action={objectToLoadAction} hidden={{ loadId: load.id }} submit="Send objection">
        <NumberField
          name="counted"
          label="Pallets that you counted"
          defaultValue={load.taken}
          hint="0 if the truck never came."
        />
        <NoteField name="reason" label="What happened?" />
      </Form>
    </Dialog>
  );
}

export function WaitingCard({ desk: { waiting, docks }, actor, formats, query }: RecordProps): ReactNode {
  if (waiting.total === 0) return null;
  const isAdmin = actor.role === "admin";
  const isOwnWord = ({ carriage, owner }: Handover): boolean => (carriage?.carrier.id ?? owner.id) === owner.id;
  const mayAnswer = (load: Handover): boolean => isAdmin || (actor.role !== "auditor" && !isOwnWord(load));
  const answerable = waiting.rows.filter(mayAnswer);
  const carriedBy = (load: Handover): string =>
    !load.carriage ? "an outside carrier" : isOwnWord(load) ? "its owner" : load.carriage.carrier.name;
  return (
    <Card
      title="Waiting to be confirmed"
      description="Silence until the deadline confirms. What a carrier records of its own freight is for the admin to confirm."
      actions={
        answerable.length > 1 && (
          <ConfirmLoads
            loads={answerable}
            look={isAdmin ? "secondary" : "primary"}
          >{`Confirm these ${answerable.length}`}</ConfirmLoads>
        )
      }
      flush
    >
      <DataTable
        label="Waiting to be confirmed"
        rows={waiting.rows}
        rowKey={({ id }) => id}
        columns={[
          {
            header: "Freight",
            cell: (load) => (
              <TwoLines
                name={nameOfLoad(load, docks)}
                detail={`${formats.day(load.day)}${isOverseer(actor) ? `, of ${load.owner.name}` : ""}, taken by ${carriedBy(load)}`}
              />
            ),
          },
          {
            header: "Pallets",
            kind: "figure",
            cell: ({ taken, pallets }) => (
              <>
                <div className="font-medium text-slate-900">{formats.number(taken ?? 0)}</div>
                {taken !== pallets && <Badge tone="warning">{formats.number(pallets)} planned</Badge>}
              </>
            ),
          },
          { header: "Deadline", secondary: true, cell: ({ confirmBy }) => confirmBy && formats.day(confirmBy) },
          answerable.length > 0 && {
            header: "Actions",
            kind: "actions",
            cell: (load) =>
              mayAnswer(load) && (
                <RowActions>
                  <ConfirmLoads loads={[load]} look="quiet" label={`Confirm: ${nameOfLoad(load, docks)}`}>
                    Confirm
                  </ConfirmLoads>
                  {isAdmin ? (
                    <DecideLoad load={load} docks={docks} trigger="Correct" />
                  ) : (
                    <ObjectToLoad load={load} docks={docks} />
                  )}
                </RowActions>
              ),
          },
        ]}
      />
      <Pager of={waiting} query={query} />
    </Card>
  );
}

export function ContestedCard({ desk: { contested, docks, period }, actor, formats }: RecordProps): ReactNode {
  const mayDecide = actor.role === "admin" && period !== null && !isSettled(period);
  return (
    contested.length > 0 && (
      <Card title="Objections and decisions" flush>
        <ul className="divide-y divide-slate-100 border-t border-slate-200">
          {contested.map((load) => (
            <li key={load.id} className="flex flex-wrap items-start gap-x-6 gap-y-1 px-4 py-3 sm:px-5">
              <div className="min-w-0 flex-1 basis-64 space-y-1 wrap-anywhere">
                <p className="flex flex-wrap items-center gap-x-2 font-medium text-slate-900">
                  {nameOfLoad(load, docks)}
                  {load.state === "objected" ? (
                    <Badge tone="warning">For the admin to decide</Badge>
                  ) : (
                    <Badge tone="good">Settled</Badge>
                  )}
                  {load.tour && <TourLink tour={load.tour} />}
                </p>
                <p className="text-slate-600">
                  {load.decision === null
                    ? `${load.runner?.name ?? load.owner.name} recorded ${formats.pallets(load.taken ?? 0)}.`
                    : `Freight of ${load.owner.name}, planned with ${formats.pallets(load.pallets)}.`}
                </p>
                {load.objection !== null && (
                  <p>
                    {load.owner.name} counted {formats.number(load.counted ?? 0)}: {load.objection}
                  </p>
                )}
                {load.decision !== null && (
                  <p>
                    The admin decided on {formats.pallets(load.taken ?? 0)}: {load.decision}
                  </p>
                )}
              </div>
              {mayDecide && (
                <DecideLoad load={load} docks={docks} trigger={load.state === "objected" ? "Decide" : "Correct"} />
              )}
              {load.state === "objected" && load.owner.id === actor.carrierId && (
                <ConfirmLoads loads={[load]} look="quiet">
                  Take the objection back
                </ConfirmLoads>
              )}
            </li>
          ))}
        </ul>
      </Card>
    )
  );
}

/** On a tour's page, so that the admin can correct a count even after it is confirmed. */
export function RecordedLoads({ tour, docks, formats }: { tour: TourView; docks: Docks; formats: Formats }): ReactNode {
  const names: Record<LoadState, string> = {
    planned: "Planned",
    recorded: "Waiting",
    objected: "Objected to",
    confirmed: "Confirmed",
  };
  return (
    <div className="print:hidden">
      <Card title="On the record" flush>
        <DataTable
          label="On the record"
          rows={tour.loads}
          rowKey={({ id }) => id}
          columns={[
            {
              header: "Freight",
              cell: (load) => (
                <TwoLines name={nameOfLoad(load, docks)} detail={`${load.owner.name} · ${names[load.state]}`} />
              ),
            },
            { header: "Pallets", kind: "figure", cell: ({ taken }) => formats.number(taken ?? 0) },
            {
              header: "Actions",
              kind: "actions",
              cell: (load) => <DecideLoad load={load} docks={docks} trigger="Correct" />,
            },
          ]}
        />
      </Card>
    </div>
  );
}
