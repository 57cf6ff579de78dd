import type { ReactNode } from "react";
import { Disclosure } from "../ui/disclosure";
import { FieldRow, FileField, SelectField, type Option } from "./fields";

interface CsvFieldProps {
  name?: string;
  label?: string;
  columns: string;
  /** The name of an example file in `public/templates`. */
  template: string;
}

export function CsvField({ name = "file", label = "File", columns, template }: CsvFieldProps): ReactNode {
  const hint = (
    <>
      CSV or Excel. Columns: {columns}.{" "}
      <a href={`/templates/${template}.csv`} download className="link">
        Download an example
      </a>
    </>
  );
  return <FileField name={name} label={label} hint={hint} />;
}

const DETECT: Option = ["", "Work it out"];

/** Settles what a file leaves ambiguous. The error message points here when that is needed. */
export function ReadingOptions(): ReactNode {
  return (
    <Disclosure summary="How to read the file">
      <FieldRow>
        <SelectField
          name="decimal"
          label="Decimal mark"
          options={[DETECT, ["point", "Point: 1,234.50"], ["comma", "Comma: 1.234,50"]]}
        />
        <SelectField
          name="dateOrder"
          label="Date order"
          options={[DETECT, ["dmy", "Day first"], ["mdy", "Month first"], ["ymd", "Year first"]]}
        />
        <SelectField
          name="encoding"
          label="Character set"
          options={[
            DETECT,
            ["utf-8", "UTF-8"],
            ["windows-1252", "Western European"],
            ["windows-1250", "Central European"],
          ]}
        />
      </FieldRow>
    </Disclosure>
  );
}
