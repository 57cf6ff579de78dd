import type { ReactNode } from "react";
import type { BankAccount } from "@/lib/files/export/bank";
import { FieldRow, TextField } from "../form/fields";
import { Disclosure } from "../ui/disclosure";

export function BankFields({ bank, holder }: { bank: BankAccount | null; holder: string }): ReactNode {
  return (
    <>
      <TextField name="iban" label="IBAN" defaultValue={bank?.iban} />
      <FieldRow>
        <TextField name="holder" label="Account holder" defaultValue={bank?.holder ?? holder} />
        <TextField name="bic" label="BIC" defaultValue={bank?.bic ?? ""} hint="Optional" />
      </FieldRow>
      <Disclosure summary="The holder's address" open={Boolean(bank?.address)}>
        <TextField
          name="street"
          label="Holder's street"
          defaultValue={bank?.address?.street}
          hint="Only needed if this account, or one that it pays, is outside the EEA, as in CH or GB."
        />
        <FieldRow>
          <TextField name="postcode" label="Holder's postcode" defaultValue={bank?.address?.postcode} />
          <TextField name="city" label="Holder's town" defaultValue={bank?.address?.city} />
          <TextField name="country" label="Holder's country" defaultValue={bank?.address?.country} hint="Two letters" />
        </FieldRow>
      </Disclosure>
    </>
  );
}
