"use client";

import { useState, type ReactNode } from "react";
import { FileField, NumberField } from "@/components/form/fields";
import { Form } from "@/components/form/form";
import { Card } from "@/components/ui/card";
import { Notice } from "@/components/ui/notice";
import { sendListAction } from "../../actions";

export function SendListForm({ token, currency }: { token: string; currency: string }): ReactNode {
  const [isSent, setSent] = useState(false);
  if (isSent)
    return (
      <div role="status">
        <Notice tone="good" title="Your list has arrived">
          You will get your report from the person who sent you this link.
        </Notice>
      </div>
    );
  return (
    <Card>
      <Form action={sendListAction} hidden={{ token }} onSuccess={() => setSent(true)} submit="Send the list">
        <FileField
          name="file"
          label="Your list of shipments"
          hint="A few months, as your transport system exports them. Each needs a date, an origin, a destination, and pallets or weight. Leave out prices and customers' names."
        />
        <NumberField
          name="statedCost"
          label={`What carrying them costs you in a month, in ${currency}`}
          hint="Optional. It shows whether the model fits your firm."
        />
      </Form>
    </Card>
  );
}
