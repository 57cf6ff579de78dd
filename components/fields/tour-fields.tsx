"use client";

import type { ReactNode } from "react";
import { type TourSettings, HOURS_NAMES, ROUND_NAMES } from "@/lib/settlement/orders/tour-terms";
import { type Option, FieldRow, NumberField, SelectField } from "../form/fields";
import { useFormatSettings, useFormats } from "../shell/format-context";

/** The terms for tours. Without `settings`, a blank field stands for "as it is". */
export function TourFields({ settings }: { settings?: TourSettings }): ReactNode {
  const { currency } = useFormatSettings();
  const { units } = useFormats();
  const same: Option[] = settings ? [] : [["", "As it is"]];

  return (
    <>
      <FieldRow>
        <NumberField
          name="kmRate"
          label="Distance rate"
          defaultValue={settings?.kmRate}
          hint={`${currency} per ${units.oneDistance}, loaded or empty`}
        />
        <NumberField
          name="tourRate"
          label="Tour rate"
          defaultValue={settings?.tourRate}
          hint={`${currency} for each tour`}
        />
        <NumberField
          name="outsourceFactor"
          label="Outsource factor"
          defaultValue={settings?.outsourceFactor}
          ungrouped
          hint="Times a tour there and back"
        />
      </FieldRow>
      <FieldRow>
        <NumberField
          name="speed"
          label="Speed"
          defaultValue={settings?.speed}
          hint={`Average ${units.distance} an hour`}
        />
        <SelectField
          name="driverHours"
          label="Driver hours"
          options={[...same, ...Object.entries(HOURS_NAMES)]}
          defaultValue={settings?.driverHours}
        />
        <SelectField
          name="round"
          label="Orders are planned"
          options={[...same, ...Object.entries(ROUND_NAMES)]}
          defaultValue={settings?.round}
          hint="Each truck makes one tour in a day or week"
        />
      </FieldRow>
    </>
  );
}
