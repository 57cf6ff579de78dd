import type { ReactNode } from "react";
import { RemoveDialog } from "@/components/form/dialogs";
import { SelectField, type Option, FieldRow, TextField, NumberField } from "@/components/form/fields";
import { Form } from "@/components/form/form";
import { Card } from "@/components/ui/card";
import { Dialog } from "@/components/ui/dialog";
import { type DataColumn, DataTable, Named } from "@/components/ui/table";
import { monthOf, today } from "@/lib/base/dates";
import { groupBy } from "@/lib/base/group-by";
import { sum, abs } from "@/lib/base/money";
import type { TaxLine } from "@/lib/files/export/tax-summary";
import { DIRECTION_NAMES, TAX_CATEGORY_NAMES, FIRST_DAY, describeTreatment } from "@/lib/invoices/tax";
import type { TaxRuleView } from "@/lib/server/books/invoices/tax-rules";
import type { CarrierView } from "@/lib/server/network/carriers/list-carriers";
import type { Formats } from "@/lib/text/format";
import { deleteTaxRuleAction, saveTaxRuleAction } from "./actions";

export function TaxSummary({
  lines,
  whose,
  formats,
  action,
}: {
  lines: TaxLine[];
  whose: string;
  formats: Formats;
  action: ReactNode;
}): ReactNode {
  const periods = [...groupBy(lines, ({ period }) => period.startsOn).values()].slice(0, 6);
  const figure = (header: string, isSale: boolean, part: "net" | "tax"): DataColumn<TaxLine[]> => ({
    ...{ header, kind: "figure", secondary: true },
    cell: (own) => formats.money(sum(own.filter((line) => line.isSale === isSale).map((line) => line[part]))),
  });
  const standing = (own: TaxLine[]): string => {
    const owed = sum(own.map(({ isSale, tax }) => (isSale ? tax : -tax)));
    return owed === 0n ? "None" : `${formats.money(abs(owed))} to ${owed > 0n ? "pay" : "reclaim"}`;
  };
  return (
    <Card
      title="Tax by period"
      description={`In the books of ${whose}, for the latest periods. The file has all of them, rate by rate, with reverse charge apart.`}
      actions={action}
      flush
    >
      <DataTable
        label="Tax by period"
        rows={periods}
        rowKey={([{ period }]) => period.startsOn}
        columns={[
          { header: "Period", cell: ([{ period }]) => formats.period(period) },
          figure("Sales", true, "net"),
          figure("Tax on sales", true, "tax"),
          figure("Purchases", false, "net"),
          figure("Tax on purchases", false, "tax"),
          { header: "Tax balance", kind: "figure", cell: standing },
        ]}
      />
    </Card>
  );
}

function RuleDialog({ carriers }: { carriers: CarrierView[] }): ReactNode {
  return (
    <Dialog
      trigger="Add a rule"
      title="Add a tax rule"
      description="A period goes by the rules of its last day. Issued documents, and their corrections, keep their tax."
    >
      <Form action={saveTaxRuleAction} submit="Save rule">
        <SelectField
          name="carrierId"
          label="For"
          options={[["", "The standard rate itself"], ...carriers.map(({ id, name }): Option => [id, name])]}
        />
        <FieldRow>
          <TextField name="validFrom" type="date" label="From" defaultValue={monthOf(today()).startsOn} />
          <SelectField name="direction" label="Documents" options={[["", "All"], ...Object.entries(DIRECTION_NAMES)]} />
        </FieldRow>
        <FieldRow>
          <SelectField name="category" label="Tax" options={Object.entries(TAX_CATEGORY_NAMES)} />
          <NumberField name="rate" label="Rate in percent" hint="Only for a standard rate" ungrouped />
        </FieldRow>
      </Form>
    </Dialog>
  );
}

/** With `carriers`, the admin can change them. */
export function TaxRules({
  rules,
  carriers,
  formats,
}: {
  rules: TaxRuleView[];
  carriers: CarrierView[] | null;
  formats: Formats;
}): ReactNode {
  return (
    <Card
      title="Tax rules"
      description="Without a rule of its own, a member in the clearing company's country has the standard rate. Elsewhere in the EU it has reverse charge, and any other is outside the scope. Have a tax adviser check this."
      actions={carriers && <RuleDialog carriers={carriers} />}
      flush
    >
      {rules.length > 0 && (
        <DataTable
          label="Tax rules"
          rows={rules}
          rowKey={({ id }) => id}
          columns={[
            {
              header: "For",
              cell: ({ carrier, direction }) => (
                <Named
                  name={carrier ?? "The standard rate"}
                  detail={direction ? DIRECTION_NAMES[direction] : undefined}
                />
              ),
            },
            {
              header: "From",
              cell: ({ validFrom }) => (validFrom === FIRST_DAY ? "The start" : formats.day(validFrom)),
            },
            { header: "Tax", kind: "figure", cell: describeTreatment },
            carriers !== null && {
              header: "Actions",
              kind: "actions",
              cell: ({ id, carrier, validFrom }) => (
                <RemoveDialog
                  title={`Remove the rule of ${validFrom} for ${carrier ?? "the standard rate"}`}
                  action={deleteTaxRuleAction}
                  hidden={{ ruleId: id }}
                />
              ),
            },
          ]}
        />
      )}
    </Card>
  );
}
