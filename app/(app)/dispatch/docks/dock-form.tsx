"use client";

import { type ReactNode, useState } from "react";
import { WeekdayPicker } from "@/components/fields/weekday-picker";
import { FieldRow, TextField } from "@/components/form/fields";
import { Form } from "@/components/form/form";
import type { DockHours } from "@/lib/dispatch/types";
import type { DockView } from "@/lib/server/network/docks/list-docks";
import { saveDockAction } from "../actions";

function HoursFields({ hours, hasCutOff }: { hours: DockHours; hasCutOff: boolean }): ReactNode {
  const [days, setDays] = useState(hours.days);
  return (
    <>
      <div className="space-y-1">
        <p className="font-medium text-slate-900">Open on</p>
        <WeekdayPicker label="Open on" value={days} onChange={setDays} />
        <input type="hidden" name="days" value={days.join(" ")} />
      </div>
      <FieldRow>
        <TextField name="opens" label="Opens" defaultValue={hours.opens} hint="Such as 06:00" />
        <TextField name="closes" label="Closes" defaultValue={hours.closes} hint="The last start of work" />
        {hasCutOff && (
          <TextField
            name="cutOff"
            label="Cut-off"
            defaultValue={hours.cutOff}
            hint="Freight that changes truck is in by then"
          />
        )}
      </FieldRow>
    </>
  );
}

/** Without a carrier it is the common dock, which has the hours. */
export function DockForm({ dock, carrierId }: { dock: DockView; carrierId?: string }): ReactNode {
  return (
    <Form action={saveDockAction} hidden={{ place: dock.place, carrierId }} submit="Save">
      <TextField
        name="address"
        label="Dock address"
        defaultValue={dock.own.address}
        hint={carrierId && "Leave it blank to use the common dock."}
      />
      <TextField
        name="contact"
        label="Contact"
        defaultValue={dock.own.contact}
        hint="Whom a driver should call, with the number."
      />
      {!carrierId && dock.hours && <HoursFields hours={dock.hours} hasCutOff={dock.isExchangePoint} />}
    </Form>
  );
}
