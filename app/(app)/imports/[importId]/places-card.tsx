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
import { isDoubtful } from "@/lib/files/places/doubts";
import type { PlaceMatch } from "@/lib/files/places/types";
import { pageOf } from "@/lib/server/core/paging";
import { count } from "@/lib/text/format";
import { updateImportAction } from "../actions";
import type { ImportProps } from "./parts";

type Outcome = PlaceMatch["applied"] | "doubtful";

function outcomeOf(place: PlaceMatch): Outcome {
  return isDoubtful(place) ? "doubtful" : place.applied;
}

/** In the order listed: what needs a look comes first. */
const OUTCOMES: Record<Outcome, [label: string, tone: Tone]> = {
  unknown: ["Not found", "bad"],
  doubtful: ["Check this", "warning"],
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
  const order = Object.keys(OUTCOMES) as Outcome[];
  const listed = pageOf(
    shipments.places.toSorted((a, b) => order.indexOf(outcomeOf(a)) - order.indexOf(outcomeOf(b))),
    query.places,
  );
  const tally = order.flatMap((outcome) => {
    const places = shipments.places.filter((place) => outcomeOf(place) === outcome).length;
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
        open={
          listed.total <= 12 ||
          ["unknown", "doubtful"].includes(outcomeOf(listed.rows[0])) ||
          query.places !== undefined
        }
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
                cell: (place) => (
                  <>
                    <Badge tone={OUTCOMES[outcomeOf(place)][1]}>{OUTCOMES[outcomeOf(place)][0]}</Badge> {place.terminal}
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
