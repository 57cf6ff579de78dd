import type { ReactNode } from "react";
import { LegalFields } from "@/components/fields/legal-fields";
import { SelectField, NumberField } from "@/components/form/fields";
import { Form } from "@/components/form/form";
import { Card } from "@/components/ui/card";
import { Disclosure } from "@/components/ui/disclosure";
import { FORM_NAMES } from "@/lib/invoices/documents";
import type { Settings } from "@/lib/server/core/alliance/get-settings";
import { saveInvoicingAction } from "./actions";

export function InvoicingCard({
  settings: { invoiceForm, legal, name },
  hasRate,
}: {
  settings: Settings;
  hasRate: boolean;
}): ReactNode {
  return (
    <Card
      title="Invoicing"
      description="A clearing company invoices the members when a period becomes final, and payments then include tax. No tax adviser has confirmed this model, so ask yours."
    >
      <Form action={saveInvoicingAction} submit="Save invoicing">
        <Disclosure summary="Invoices and the clearing company" open={invoiceForm !== null}>
          <SelectField
            name="invoiceForm"
            label="Invoices"
            options={[["", "Off"], ...Object.entries(FORM_NAMES)]}
            defaultValue={invoiceForm ?? ""}
            hint="Members then pay through the clearing account. Periods that are final stay as they are."
          />
          <LegalFields legal={legal} name={name} />
          {!hasRate && (
            <NumberField
              name="rate"
              label="Standard rate of tax"
              hint="In percent, in the clearing company's country. Later changes go under Invoices."
              ungrouped
            />
          )}
        </Disclosure>
      </Form>
    </Card>
  );
}
