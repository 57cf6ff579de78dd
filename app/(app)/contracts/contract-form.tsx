"use client";

import { type ReactNode, useState } from "react";
import { LinkFields } from "@/components/fields/link-fields";
import { WeekdayPicker } from "@/components/fields/weekday-picker";
import { FieldRow, NumberField, SelectField, TextField, type Option } from "@/components/form/fields";
import { Form } from "@/components/form/form";
import { useFormatSettings } from "@/components/shell/format-context";
import type { Day } from "@/lib/base/dates";
import { toDecimal } from "@/lib/base/money";
import { writeWeekdays } from "@/lib/base/weekdays";
import type { ContractView } from "@/lib/server/network/contracts/list-contracts";
import { saveContractAction } from "./actions";

interface ContractFormProps {
  contract?: ContractView;
  /** Whose lane it is, or the carriers to choose from. */
  carrier: string | Option[];
  validFrom: Day;
}

export function ContractForm({ contract, carrier, validFrom }: ContractFormProps): ReactNode {
  const { currency, currencyDigits } = useFormatSettings();
  const revenue = contract?.revenue ?? null;
  const [weekdays, setWeekdays] = useState(contract?.weekdays ?? []);
  return (
    <Form
      action={saveContractAction}
      hidden={{
        contractId: contract?.id,
        carrierId: Array.isArray(carrier) ? undefined : carrier,
        weekdays: writeWeekdays(weekdays),
      }}
      submit="Save lane"
    >
      {Array.isArray(carrier) && <SelectField name="carrierId" label="Carrier" options={carrier} />}
      <LinkFields origin={contract?.origin} destination={contract?.destination} />
      <FieldRow>
        <NumberField name="trips" label="Trips" defaultValue={contract?.trips} hint="Departures promised in a period" />
        <NumberField
          name="pallets"
          label="Pallets"
          defaultValue={contract?.pallets}
          hint="In a period; blank means full trucks"
        />
        <NumberField
          name="revenue"
          label="Revenue"
          defaultValue={revenue === null ? "" : toDecimal(revenue, currencyDigits)}
          hint={`${currency} in a period; optional`}
        />
      </FieldRow>
      <div className="space-y-1">
        <p className="font-medium text-slate-900">Weekdays</p>
        <WeekdayPicker label="Weekdays" value={weekdays} onChange={setWeekdays} />
        <p className="text-xs text-slate-600">
          The days on which the freight is ready. The period&apos;s pallets are spread evenly over them.
        </p>
      </div>
      <FieldRow>
        <TextField name="validFrom" label="Valid from" type="date" defaultValue={validFrom} />
        <TextField
          name="validTo"
          label="Valid to"
          type="date"
          defaultValue={contract?.validTo ?? ""}
          hint="Blank if it has no end."
        />
      </FieldRow>
      <TextField
        name="reference"
        label="Reference"
        defaultValue={contract?.reference}
        hint="Optional. It tells two contracts on the same lane apart."
      />
    </Form>
  );
}
