import type { ReactNode } from "react";
import type { LegalDetails } from "@/lib/invoices/legal-details";
import { TextField, FieldRow } from "../form/fields";

export function LegalFields({ legal, name }: { legal: LegalDetails | null; name: string }): ReactNode {
  const field = (
    key: Exclude<keyof LegalDetails, "name" | "agreesToSelfBilling">,
    label: string,
    hint?: string,
  ): ReactNode => <TextField name={key} label={label} hint={hint} defaultValue={legal?.[key] ?? ""} />;
  return (
    <>
      <TextField name="legalName" label="Legal name" defaultValue={legal?.name ?? name} />
      {field("street", "Street and number")}
      <FieldRow>
        {field("postcode", "Postcode")}
        {field("city", "Town")}
        {field("country", "Country", "Two letters, such as DE")}
      </FieldRow>
      <FieldRow>
        {field("vatId", "VAT id", "Such as DE123456789")}
        {field("taxNumber", "Tax number", "Needed without a VAT id")}
        {field("registration", "Trade register number", "Optional")}
      </FieldRow>
      <FieldRow>
        {field("contact", "Contact for invoices")}
        {field("phone", "Phone")}
        {field("email", "Email")}
      </FieldRow>
      <FieldRow>
        {field("endpoint", "Peppol address", "Optional. Without one, the VAT id serves.")}
        {field("buyerReference", "Reference to quote", "Optional. It stands on the invoices that you get.")}
      </FieldRow>
    </>
  );
}
