import type { ReactNode } from "react";
import type { CarrierView } from "@/lib/server/network/carriers/list-carriers";
import { SelectField, type Option } from "../form/fields";

export function CarrierFilter({
  carriers,
  value,
  all,
}: {
  carriers: CarrierView[];
  value?: string;
  all: string;
}): ReactNode {
  const options = carriers.map(({ code, name }): Option => [code, name]);
  return (
    <SelectField key={value} name="carrier" label="Carrier" options={[["", all], ...options]} defaultValue={value} />
  );
}
