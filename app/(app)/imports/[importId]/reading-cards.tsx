import type { ReactNode } from "react";
import { QuestionFields } from "@/components/fields/question-fields";
import { CheckField, FieldRow, NumberField, SelectField, TextField, type Option } from "@/components/form/fields";
import { Form } from "@/components/form/form";
import { Card } from "@/components/ui/card";
import { Disclosure } from "@/components/ui/disclosure";
import { fromKm, KG_IN_ONE, type Units } from "@/lib/base/units";
import type { Shipments } from "@/lib/files/import-task";
import { type DefaultWindows, DEFAULT_WINDOWS } from "@/lib/files/import/orders/types";
import { DEFAULT_LOAD_FACTORS } from "@/lib/files/import/shipments/types";
import { TOUR_KINDS } from "@/lib/server/workflows/imports/settings";
import { updateImportAction } from "../actions";
import { KINDS } from "../kinds";
import type { ImportProps } from "./parts";

const OPEN: Option = ["", "As the file says"];
const PALLETS_FROM: Option[] = [
  ["auto", "Pallets, else weight or loading metres"],
  ["pallets", "Pallets alone"],
  ["weight", "Weight"],
  ["loading_metres", "Loading metres"],
];

export function QuestionsCard({ view, preview: { questions } }: ImportProps): ReactNode {
  return (
    <Card
      title="The file leaves this open"
      description={`A wrong guess could move money, so you decide. It is being read as “${KINDS[view.kind].name}”; if it holds something else, discard it and start again.`}
    >
      <Form action={updateImportAction} hidden={{ importId: view.id }} submit="Go on">
        <QuestionFields questions={questions} mayHaveDepot={view.kind === "shipments" || view.kind === "orders"} />
      </Form>
    </Card>
  );
}

function ShipmentFields({
  view: { settings, carrierId },
  formats,
  shipments,
  units,
}: ImportProps & { shipments: Shipments; units: Units }): ReactNode {
  const { nearKm, otherwise } = shipments.placePolicy;
  const { palletsFrom, kgPerPallet, metresPerPallet } = shipments.factors;
  return (
    <>
      <FieldRow>
        <SelectField name="palletsFrom" label="Pallets from" options={PALLETS_FROM} defaultValue={palletsFrom} />
        <NumberField
          name="weightPerPallet"
          label={`A pallet weighs, in ${formats.units.weight}`}
          defaultValue={Number((kgPerPallet / KG_IN_ONE[units]).toFixed(2))}
        />
        <NumberField
          name="metresPerPallet"
          label="A pallet takes, in loading metres"
          defaultValue={metresPerPallet}
          ungrouped
        />
      </FieldRow>
      <FieldRow>
        <NumberField
          name="near"
          label={`A place goes to a terminal within, in ${formats.units.distance}`}
          defaultValue={fromKm(nearKm, units, 1)}
        />
        <SelectField
          name="otherwise"
          label="Any other place"
          options={[
            ["new", "Becomes a new terminal"],
            ["reject", "Is left out"],
          ]}
          defaultValue={otherwise}
        />
      </FieldRow>
      <CheckField
        name="keepRepeats"
        label="Keep rows that repeat an earlier one exactly"
        defaultChecked={settings.keepRepeats}
      />
      {!carrierId && (
        <CheckField
          name="openMonths"
          label="Open a period for each month that has none"
          defaultChecked={settings.openMonths}
        />
      )}
      {!carrierId && (
        <CheckField name="newCarriers" label="Add unknown carriers as members" defaultChecked={settings.newCarriers} />
      )}
    </>
  );
}

function DefaultWindowFields({ view: { settings }, formats, units }: ImportProps & { units: Units }): ReactNode {
  const time = (name: Exclude<keyof DefaultWindows, "deliveryDays">, label: string): ReactNode => (
    <TextField name={name} label={label} type="time" defaultValue={settings[name] ?? DEFAULT_WINDOWS[name]} />
  );
  const kgPerPallet = settings.kgPerPallet ?? DEFAULT_LOAD_FACTORS.kgPerPallet;

  return (
    <fieldset className="space-y-4 rounded-lg bg-slate-50 p-4">
      <legend className="sr-only">For shipments without windows</legend>
      <p className="text-slate-600">A shipment that has only a date gets these windows. They are remembered too.</p>
      <FieldRow>
        {time("pickupOpens", "Picked up from")}
        {time("pickupCloses", "Picked up by")}
        {time("deliveryCloses", "Delivered by")}
        <NumberField
          name="deliveryDays"
          label="Days later"
          defaultValue={settings.deliveryDays ?? DEFAULT_WINDOWS.deliveryDays}
          hint="0 is the same day"
        />
      </FieldRow>
      <NumberField
        name="weightPerPallet"
        label={`A pallet weighs, in ${formats.units.weight}`}
        defaultValue={Number((kgPerPallet / KG_IN_ONE[units]).toFixed(2))}
        hint="For rows that give a weight but no pallets."
      />
      <CheckField
        name="keepRepeats"
        label="Keep rows without a reference that repeat an earlier one exactly"
        defaultChecked={settings.keepRepeats}
      />
    </fieldset>
  );
}

/** The columns and every other choice on how the file is read. It is open where the file could not be read. */
export function ReadingCard(props: ImportProps & { units: Units }): ReactNode {
  const {
    view: { id, kind, settings, carrierId },
    preview,
  } = props;
  const { sheets, sheet, headings, samples, fields, mapping } = preview.inspection;
  const sampleOf = (heading: string | null): string =>
    samples
      .map((cells) => cells[headings.indexOf(heading ?? "")])
      .filter(Boolean)
      .slice(0, 3)
      .join(" · ");
  const columns: Option[] = [
    ["", "Not in the file"],
    ...[...new Set(headings.filter(Boolean))].map((heading): Option => [heading, heading]),
  ];
  const hasPlaces = kind === "shipments" || TOUR_KINDS.includes(kind);
  const used = fields.filter(({ name }) => mapping[name]).map(({ name, label }) => `${label} ← ${mapping[name]}`);
  return (
    <Card title="How the file is read" description={used.join(" · ") || "No column was recognised."}>
      <Disclosure
        summary="Change the columns or the options"
        open={preview.problems.length > 0 && preview.questions.length === 0}
      >
        <Form action={updateImportAction} hidden={{ importId: id }} submit="Read again">
          {sheets.length > 1 && (
            <SelectField
              name="sheet"
              label="Sheet"
              options={sheets.map((name) => [name, name])}
              defaultValue={sheet ?? undefined}
            />
          )}
          {headings.length > 0 && (
            <fieldset className="grid gap-4 rounded-lg bg-slate-50 p-4 sm:grid-cols-2 lg:grid-cols-3">
              <legend className="sr-only">Columns</legend>
              {fields.map(({ name, label, hint, required }) => (
                <SelectField
                  key={name}
                  name={`column-${name}`}
                  label={required ? `${label} (needed)` : label}
                  options={columns}
                  defaultValue={mapping[name] ?? ""}
                  hint={sampleOf(mapping[name]) || hint}
                />
              ))}
            </fieldset>
          )}
          <p className="text-xs text-slate-600">
            The columns are remembered for {carrierId ? "your carrier's" : "the admin's"} next file of this kind.
          </p>
          <FieldRow>
            <SelectField
              name="decimal"
              label="Decimal mark"
              options={[OPEN, ["point", "Point"], ["comma", "Comma"]]}
              defaultValue={settings.decimal}
            />
            <SelectField
              name="dateOrder"
              label="Date order"
              options={[OPEN, ["dmy", "Day first"], ["mdy", "Month first"], ["ymd", "Year first"]]}
              defaultValue={settings.dateOrder}
            />
            <SelectField
              name="distanceUnit"
              label="Distances in"
              options={[OPEN, ["km", "km"], ["mi", "miles"]]}
              defaultValue={settings.distanceUnit}
            />
            {hasPlaces && (
              <SelectField
                name="weightUnit"
                label="Weights in"
                options={[OPEN, ["kg", "kg"], ["lb", "pounds"], ["t", "tonnes"]]}
                defaultValue={settings.weightUnit}
              />
            )}
            {hasPlaces && <TextField name="country" label="Country, such as DE" defaultValue={settings.country} />}
          </FieldRow>
          {(kind === "shipments" || kind === "orders") && (
            <TextField name="depot" label="Origin, for rows without one" defaultValue={settings.depot} />
          )}
          {(kind === "carriers" || kind === "contracts") && (
            <TextField name="from" label="From, for rows without a date" type="date" defaultValue={settings.from} />
          )}
          {(kind === "lanes" || hasPlaces) && (
            <SelectField
              name="lanesMode"
              label={
                kind === "fleets"
                  ? "Fleets already there"
                  : `${kind === "orders" ? "Orders" : "Lanes"} already in a report`
              }
              options={[
                ["replace", "Are replaced"],
                ["add", "Stay, and the file's are added"],
              ]}
              defaultValue={settings.addLanes ? "add" : "replace"}
            />
          )}
          {kind === "orders" && <DefaultWindowFields {...props} />}
          {preview.shipments && <ShipmentFields {...props} shipments={preview.shipments} />}
        </Form>
      </Disclosure>
    </Card>
  );
}
