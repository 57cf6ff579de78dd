import type { ReactNode } from "react";
import { SelectField, TextField } from "@/components/form/fields";
import { Form } from "@/components/form/form";
import { Card } from "@/components/ui/card";
import { Disclosure } from "@/components/ui/disclosure";
import type { AccountingSettings } from "@/lib/files/export/accounting";
import { ACCOUNTING_FIELDS } from "@/lib/files/export/accounting-fields";
import { saveAccountingAction } from "./[carrierId]/actions";

const SECTIONS = [...new Set(ACCOUNTING_FIELDS.map(({ section }) => section))];

/** Without `carrierId`, it is the clearing company's. */
export function AccountingCard({
  carrierId,
  accounting,
  mayEdit,
  withInvoices,
}: {
  carrierId?: string;
  accounting: AccountingSettings;
  mayEdit: boolean;
  withInvoices: boolean;
}): ReactNode {
  const fields = ACCOUNTING_FIELDS.filter(({ forInvoices }) => withInvoices || !forInvoices);
  return (
    <Card
      title={carrierId ? "Account mapping" : "The clearing company's account mapping"}
      description="Where the exports book each amount. The defaults import as they are, once those accounts exist in your system."
    >
      <Form
        action={saveAccountingAction}
        hidden={carrierId ? { carrierId } : { clearing: "on" }}
        submit={mayEdit ? "Save account mapping" : undefined}
      >
        {SECTIONS.map((section) => (
          <Disclosure key={section} summary={section}>
            <fieldset disabled={!mayEdit} aria-label={section} className="grid gap-4 sm:grid-cols-2">
              {fields
                .filter((field) => field.section === section)
                .map(({ name, label, hint, options }) => {
                  const shared = { name, label, hint, defaultValue: accounting[name] };
                  return options ? (
                    <SelectField key={name} options={options} {...shared} />
                  ) : (
                    <TextField key={name} {...shared} />
                  );
                })}
            </fieldset>
          </Disclosure>
        ))}
      </Form>
    </Card>
  );
}
