import type { ReactNode } from "react";
import type { BankAccount } from "@/lib/files/export/bank";
import { FieldRow, TextField } from "../form/fields";

export function BankFields({ bank, holder }: { bank: BankAccount | null; holder: string }): ReactNode {
  return (
    <>
      <TextField name="iban" label="IBAN" defaultValue={bank?.iban} />
      <FieldRow>
        <TextField name="holder" label="Account holder" defaultValue={bank?.holder ?? holder} />
        <TextField name="bic" label="BIC" defaultValue={bank?.bic ?? ""} hint="Optional" />
      </FieldRow>
    </>
  );
}
