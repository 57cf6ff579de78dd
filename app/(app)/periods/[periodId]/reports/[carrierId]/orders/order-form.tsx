"use client";

import type { ReactNode } from "react";
import { SpotInput } from "@/components/fields/spot-fields";
import { TextField, FieldRow, NumberField, CheckField } from "@/components/form/fields";
import { Form } from "@/components/form/form";
import { useFormatSettings } from "@/components/shell/format-context";
import type { Day } from "@/lib/base/dates";
import { toDecimal } from "@/lib/base/money";
import { fromKg, UNIT_NAMES } from "@/lib/base/units";
import { DEFAULT_WINDOWS } from "@/lib/files/import/orders/types";
import { DEFAULT_STOP_MINUTES } from "@/lib/routing/limits";
import type { ReportedOrder } from "@/lib/settlement/orders/reported-orders";
import { spotOf } from "@/lib/settlement/orders/spots";
import { saveOrderAction } from "./actions";

interface OrderFormProps {
  /** The period, the carrier and the version of its report. */
  report: Record<string, string>;
  order?: ReportedOrder;
  /** On which a new order's windows start out. */
  day: Day;
}

export function OrderForm({ report, order, day }: OrderFormProps): ReactNode {
  const { currency, currencyDigits, units = "metric" } = useFormatSettings();
  const { pickupOpens, pickupCloses, deliveryCloses } = DEFAULT_WINDOWS;
  const times = order ?? {
    ...{ pickupFrom: `${day}T${pickupOpens}`, pickupUntil: `${day}T${pickupCloses}` },
    ...{ deliveryFrom: null, deliveryUntil: `${day}T${deliveryCloses}` },
  };
  const revenue = order?.revenue ?? null;
  const time = (name: `${"pickup" | "delivery"}${"From" | "Until"}`, label: string): ReactNode => (
    <TextField name={name} label={label} type="datetime-local" defaultValue={times[name] ?? ""} />
  );

  return (
    <Form action={saveOrderAction} hidden={{ ...report, existing: order?.reference }} submit="Save order">
      <FieldRow>
        <TextField name="reference" label="Reference" defaultValue={order?.reference} />
        <NumberField name="pallets" label="Pallets" defaultValue={order?.pallets} />
        <NumberField
          name="weight"
          label="Weight"
          defaultValue={order?.weight && fromKg(order.weight, units)}
          hint={`In ${UNIT_NAMES[units].weight}; optional`}
        />
      </FieldRow>
      <SpotInput role="origin" label="Pickup at" spot={order && spotOf(order, "origin")} />
      <FieldRow>
        {time("pickupFrom", "Pickup from")}
        {time("pickupUntil", "Pickup until")}
      </FieldRow>
      <SpotInput role="destination" label="Delivery at" spot={order && spotOf(order, "destination")} />
      <FieldRow>
        {time("deliveryFrom", "Delivery from")}
        {time("deliveryUntil", "Delivery until")}
      </FieldRow>
      <p className="text-xs text-slate-600">
        A window says when the work may start. An end that is left blank is open.
      </p>
      <FieldRow>
        <NumberField
          name="pickupMinutes"
          label="Minutes to load"
          defaultValue={order?.pickupMinutes ?? DEFAULT_STOP_MINUTES}
        />
        <NumberField
          name="deliveryMinutes"
          label="Minutes to unload"
          defaultValue={order?.deliveryMinutes ?? DEFAULT_STOP_MINUTES}
        />
        <NumberField
          name="revenue"
          label="Revenue"
          defaultValue={revenue === null ? "" : toDecimal(revenue, currencyDigits)}
          hint={`${currency}; optional`}
        />
      </FieldRow>
      <CheckField
        name="ownOnly"
        label="Own trucks only"
        defaultChecked={order?.ownOnly}
        hint="It goes on no other member's truck."
      />
    </Form>
  );
}
