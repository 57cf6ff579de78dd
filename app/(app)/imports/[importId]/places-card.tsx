import type { ReactNode } from "react";
import { TERMINAL_LIST } from "@/components/fields/terminal-list";
import { FieldRow, NumberField, SelectField, TextField, type Option } from "@/components/form/fields";
import { Form } from "@/components/form/form";
import { Badge, type Tone } from "@/components/ui/badge";
import { Card } from "@/components/ui/card";
import { Dialog } from "@/components/ui/dialog";
import { Disclosure } from "@/components/ui/disclosure";
import { Pager } from "@/components/ui/pager";
import { DataTable } from "@/components/ui/table";
import { fromKm, type Units } from "@/lib/base/units";
import type { PlaceMatch } from "@/lib/files/places/types";
import { pageOf } from "@/lib/server/core/paging";
import { count } from "@/lib/text/format";
import { updateImportAction } from "../actions";
import type { ImportProps } from "./parts";

/** In the order listed: what needs a look comes first. */
const OUTCOMES: Record<PlaceMatch["applied"], [label: string, tone: Tone]> = {
  unknown: ["Not found", "bad"],
  rejected: ["Left out", "warning"],
  choice: ["Your choice", "info"],
  nearest: ["Nearest", "neutral"],
  new: ["New terminal", "info"],
  match: ["Matched", "good"],
};

function PlaceForm({ importId, place }: { importId: string; place: PlaceMatch }): ReactNode {
  const choices: Option[] = [
    ["terminal", "Use the terminal below"],
    ["new", `Add it as the terminal ${place.proposal.code}`],
    ["reject", "Leave its rows out"],
    ["auto", "Let LaneShare match it"],
  ];
  return (
    <Form action={updateImportAction} hidden={{ importId, place: place.key }} submit="Save choice">
      <SelectField name="choice" label="What to do" options={choices} />
      <TextField
        name="terminal"
        label="Terminal"
        list={TERMINAL_LIST}
        defaultValue={place.terminal ?? place.nearest?.code}
      />
      {!place.position && (
        <FieldRow>
          <NumberField name="latitude" label="Latitude" ungrouped hint="For a new terminal" />
          <NumberField name="longitude" label="Longitude" ungrouped hint="For a new terminal" />
        </FieldRow>
      )}
    </Form>
  );
}

export function PlacesCard({
  view,
  preview: { shipments },
  formats,
  query,
  mayEdit,
  units,
}: ImportProps & { units: Units }): ReactNode {
  if (!shipments || shipments.places.length === 0) return null;
  const order = Object.keys(OUTCOMES) as PlaceMatch["applied"][];
  const listed = pageOf(
    shipments.places.toSorted((a, b) => order.indexOf(a.applied) - order.indexOf(b.applied)),
    query.places,
  );
  const tally = order.flatMap((outcome) => {
    const places = shipments.places.filter(({ applied }) => applied === outcome).length;
    return places > 0 ? [`${OUTCOMES[outcome][0]}: ${formats.number(places)}.`] : [];
  });
  const nearestOf = ({ nearest, match }: PlaceMatch): string =>
    nearest && !match
      ? `Nearest: ${nearest.code}, ${formats.number(fromKm(nearest.km, units, 0))} ${formats.units.distance}.`
      : "";
  return (
    <Card
      title="Places"
      description={`${tally.join(" ")} Choices are remembered. A new terminal stays hidden from members that do not use it.`}
    >
      <Disclosure
        summary={`Show the ${count(listed.total, "place")}`}
        open={listed.total <= 12 || query.places !== undefined}
      >
        <div className="-mx-4 sm:-mx-5">
          <DataTable
            label="Places"
            rows={listed.rows}
            rowKey={({ key }) => key}
            columns={[
              {
                header: "Place",
                cell: (place) => (
                  <>
                    <p className="font-medium text-slate-900">{place.label}</p>
                    <p className="text-xs text-slate-600">
                      {nearestOf(place)} {place.note}
                    </p>
                  </>
                ),
              },
              { header: "Rows", kind: "figure", secondary: true, cell: ({ rows }) => formats.number(rows) },
              {
                header: "Goes to",
                cell: ({ terminal, applied }) => (
                  <>
                    <Badge tone={OUTCOMES[applied][1]}>{OUTCOMES[applied][0]}</Badge> {terminal}
                  </>
                ),
              },
              mayEdit && {
                header: "Actions",
                kind: "actions",
                cell: (place) => (
                  <Dialog look="quiet" trigger="Change" title={`Change ${place.label}`}>
                    <PlaceForm importId={view.id} place={place} />
                  </Dialog>
                ),
              },
            ]}
          />
          <Pager of={listed} query={query} name="places" />
        </div>
      </Disclosure>
      <p className="text-xs text-slate-600">
        Places come from GeoNames (CC BY 4.0) and public US and Canadian postcode lists, without any online look-up.
      </p>
    </Card>
  );
}
