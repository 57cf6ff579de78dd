import type { ReactNode } from "react";
import { NumberField } from "@/components/form/fields";
import { Form } from "@/components/form/form";
import { Card } from "@/components/ui/card";
import { saveExchangeRateAction } from "./actions";

export function RatesCard({
  periodId,
  rates,
  own,
  mayEdit,
}: {
  periodId: string;
  rates: { currency: string; rate: string | null }[];
  own: string;
  mayEdit: boolean;
}): ReactNode {
  if (rates.length === 0) return null;
  return (
    <Card
      title="Exchange rates"
      description="Some members report their costs in another currency. Their statements show the rate."
    >
      <div className="grid gap-6 sm:grid-cols-3">
        {rates.map(({ currency, rate }) => (
          <Form
            key={currency}
            action={saveExchangeRateAction}
            hidden={{ periodId, currency }}
            submit={mayEdit ? `Save ${currency} rate` : undefined}
          >
            <fieldset disabled={!mayEdit}>
              <NumberField name="rate" label={`${currency} for one ${own}`} defaultValue={rate} ungrouped />
            </fieldset>
          </Form>
        ))}
      </div>
    </Card>
  );
}
