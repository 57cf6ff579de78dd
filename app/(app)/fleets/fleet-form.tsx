"use client";

import { type ReactNode, useState } from "react";
import { SpotInput } from "@/components/fields/spot-fields";
import { WeekdayPicker } from "@/components/fields/weekday-picker";
import { type Option, TextField, SelectField, FieldRow, NumberField } from "@/components/form/fields";
import { Form } from "@/components/form/form";
import { useFormatSettings } from "@/components/shell/format-context";
import { fromKg, UNIT_NAMES } from "@/lib/base/units";
import { writeWeekdays } from "@/lib/base/weekdays";
import type { FleetView } from "@/lib/server/network/fleets/list-fleets";
import { USUAL_HOURS } from "@/lib/settlement/orders/kept-fleets";
import { spotOf } from "@/lib/settlement/orders/spots";
import { saveFleetAction } from "./actions";

interface FleetFormProps {
  fleet?: FleetView;
  /** Whose trucks they are, or the carriers to choose from. */
  carrier: string | Option[];
}

/** A whole day is typed as a date. Only a file or the API gives a time within it, which then stays one. */
function Bound({
  name,
  label,
  value,
  whole,
  hint,
}: {
  name: string;
  label: string;
  value?: string | null;
  whole: string;
  hint: string;
}): ReactNode {
  const isDay = !value || value.endsWith(whole);
  return (
    <TextField
      {...{ name, label, hint }}
      type={isDay ? "date" : "datetime-local"}
      defaultValue={isDay ? value?.slice(0, 10) : value}
    />
  );
}

export function FleetForm({ fleet, carrier }: FleetFormProps): ReactNode {
  const { units = "metric" } = useFormatSettings();
  const hours = fleet ?? USUAL_HOURS;
  const [days, setDays] = useState(hours.workingDays);

  return (
    <Form
      action={saveFleetAction}
      hidden={{
        fleetId: fleet?.id,
        carrierId: Array.isArray(carrier) ? undefined : carrier,
        workingDays: writeWeekdays(days),
      }}
      submit="Save fleet"
    >
      {Array.isArray(carrier) && <SelectField name="carrierId" label="Carrier" options={carrier} />}
      <SpotInput role="depot" label="Depot" spot={fleet && spotOf(fleet, "depot")} />
      <FieldRow>
        <NumberField name="trucks" label="Trucks" defaultValue={fleet?.trucks} hint="Of this size, at this depot" />
        <NumberField
          name="capacity"
          label="Capacity"
          defaultValue={fleet?.capacity ?? 33}
          hint="Pallets on one truck"
        />
        <NumberField
          name="maxWeight"
          label="Most weight"
          defaultValue={fleet?.maxWeight && fromKg(fleet.maxWeight, units)}
          hint={`In ${UNIT_NAMES[units].weight}; optional`}
        />
      </FieldRow>
      <div className="space-y-1">
        <p className="font-medium text-slate-900">Working days</p>
        <WeekdayPicker label="Working days" value={days} onChange={setDays} />
        {days.length === 0 && (
          <p className="text-xs text-slate-600">With no day picked, the trucks may be out at any time.</p>
        )}
      </div>
      <div hidden={days.length === 0}>
        <FieldRow>
          <TextField
            name="opens"
            label="Leaves from"
            type="time"
            defaultValue={hours.opens === "24:00" ? "23:59" : hours.opens}
          />
          <TextField
            name="closes"
            label="Back by"
            type="time"
            defaultValue={hours.closes === "24:00" ? "23:59" : hours.closes}
          />
          <NumberField
            name="mostDaysAway"
            label="Most days away"
            defaultValue={hours.mostDaysAway}
            hint="1 is back the same day"
          />
        </FieldRow>
      </div>
      <FieldRow>
        <Bound
          name="availableFrom"
          label="Available from"
          value={fleet?.availableFrom}
          whole="T00:00"
          hint="Blank if you always had them."
        />
        <Bound
          name="availableUntil"
          label="Available until"
          value={fleet?.availableUntil}
          whole="T23:59"
          hint="Blank if it has no end."
        />
      </FieldRow>
    </Form>
  );
}
