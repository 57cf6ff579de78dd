"use client";

import { useId, useState, type ComponentProps, type ReactNode } from "react";
import { useProblems } from "./form";
import { NumberInput } from "./number-input";

interface Labelled {
  name: string;
  label: string;
  hint?: ReactNode;
}

interface ControlProps {
  id: string;
  name: string;
  "aria-invalid": boolean;
  "aria-describedby": string | undefined;
}

function useControl(name: string, hint: ReactNode): ControlProps {
  const id = useId();
  const isInvalid = useProblems().some(({ column, row, file }) => column === name && row === undefined && !file);
  return { id, name, "aria-invalid": isInvalid, "aria-describedby": hint ? `${id}-hint` : undefined };
}

function Hint({ control, children }: { control: ControlProps; children: ReactNode }): ReactNode {
  if (!children) return null;
  return (
    <p id={control["aria-describedby"]} className="mt-1 text-xs text-slate-600">
      {children}
    </p>
  );
}

function Field({
  name,
  label,
  hint,
  children,
}: Labelled & { children: (control: ControlProps) => ReactNode }): ReactNode {
  const control = useControl(name, hint);
  return (
    <div className="min-w-0">
      <label htmlFor={control.id} className="mb-1 block font-medium text-slate-900">
        {label}
      </label>
      {children(control)}
      <Hint control={control}>{hint}</Hint>
    </div>
  );
}

export function FieldRow({ children }: { children: ReactNode }): ReactNode {
  return <div className="grid gap-4 sm:auto-cols-fr sm:grid-flow-col">{children}</div>;
}

export function TextField({ name, label, hint, ...props }: Labelled & ComponentProps<"input">): ReactNode {
  return (
    <Field {...{ name, label, hint }}>
      {(control) => <input autoComplete="off" {...props} {...control} className="control" />}
    </Field>
  );
}

export function NoteField({ name, label, hint, ...props }: Labelled & ComponentProps<"textarea">): ReactNode {
  return (
    <Field {...{ name, label, hint }}>
      {(control) => <textarea rows={3} {...props} {...control} className="control h-auto py-2" />}
    </Field>
  );
}

interface NumberFieldProps extends Labelled {
  defaultValue?: string | number | null;
  value?: string;
  onValue?: (value: string) => void;
  ungrouped?: boolean;
}

export function NumberField({ defaultValue, value, onValue, ungrouped, ...labelled }: NumberFieldProps): ReactNode {
  const [own, setOwn] = useState(String(defaultValue ?? ""));
  return (
    <Field {...labelled}>
      {(control) => <NumberInput {...control} ungrouped={ungrouped} value={value ?? own} onValue={onValue ?? setOwn} />}
    </Field>
  );
}

export type Option = [value: string, label: string];

export function SelectField({
  name,
  label,
  hint,
  options,
  ...props
}: Labelled & ComponentProps<"select"> & { options: Option[] }): ReactNode {
  return (
    <Field {...{ name, label, hint }}>
      {(control) => (
        <select {...props} {...control} className="control">
          {options.map(([value, text]) => (
            <option key={value} value={value}>
              {text}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}

export function FileField({
  accept = ".csv,.tsv,.txt,.xlsx,.xls,.ods,text/csv",
  multiple,
  ...labelled
}: Labelled & { accept?: string; multiple?: boolean }): ReactNode {
  return (
    <Field {...labelled}>
      {(control) => (
        <input
          {...control}
          type="file"
          accept={accept}
          multiple={multiple}
          className="control h-auto border-dashed p-2 file:mr-3 file:rounded-md file:bg-slate-100 file:px-3 file:py-1.5 file:font-medium"
        />
      )}
    </Field>
  );
}

export function CheckField({ name, label, hint, ...props }: Labelled & ComponentProps<"input">): ReactNode {
  const control = useControl(name, hint);
  return (
    <div className="flex gap-2.5">
      <input
        {...props}
        {...control}
        type="checkbox"
        className="accent-brand-700 mt-0.5 size-4 shrink-0 outline-red-600 aria-invalid:outline-2"
      />
      <div>
        <label htmlFor={control.id} className="font-medium text-slate-900">
          {label}
        </label>
        <Hint control={control}>{hint}</Hint>
      </div>
    </div>
  );
}
