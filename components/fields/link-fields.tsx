import type { ReactNode } from "react";
import { FieldRow, TextField } from "../form/fields";
import { TERMINAL_LIST } from "./terminal-list";

export function LinkFields({
  origin,
  destination,
  readOnly,
}: {
  origin?: string;
  destination?: string;
  readOnly?: boolean;
}): ReactNode {
  const shared = { list: TERMINAL_LIST, readOnly, placeholder: "Code or name" };
  return (
    <FieldRow>
      <TextField name="origin" label="Origin" defaultValue={origin} {...shared} />
      <TextField name="destination" label="Destination" defaultValue={destination} {...shared} />
    </FieldRow>
  );
}
