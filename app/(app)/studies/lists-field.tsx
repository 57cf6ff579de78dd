import type { ReactNode } from "react";
import { FileField } from "@/components/form/fields";

export function ListsField(): ReactNode {
  return (
    <FileField
      name="lists"
      label="Lists of shipments"
      multiple
      hint="Choose or drop one file for each firm, named after the firm, as its transport system exports it. It needs a date, an origin, a destination, and pallets or weight."
    />
  );
}
