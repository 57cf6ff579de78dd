"use client";

import clsx from "clsx";
import { useState, type ComponentProps, type ReactNode } from "react";
import { readTypedNumber, showTypedNumber } from "@/lib/text/typed-number";
import { useFormatSettings } from "../shell/format-context";

interface NumberInputProps extends Omit<ComponentProps<"input">, "value" | "onChange"> {
  /** A plain decimal, or whatever was typed if that is no number. */
  value: string;
  onValue: (value: string) => void;
  ungrouped?: boolean;
}

/** Takes a number in the alliance's locale, and on leaving shows how it was read. */
export function NumberInput({ value, onValue, ungrouped, name, className, ...props }: NumberInputProps): ReactNode {
  const { locale } = useFormatSettings();
  const [typed, setTyped] = useState<string | null>(null);
  return (
    <>
      <input
        {...props}
        inputMode={ungrouped ? undefined : "decimal"}
        autoComplete="off"
        value={typed ?? showTypedNumber(value, locale)}
        onChange={({ target }) => {
          setTyped(target.value);
          onValue(readTypedNumber(target.value, locale, ungrouped) ?? target.value);
        }}
        onBlur={() => setTyped(null)}
        className={clsx("control text-right tabular-nums", className)}
      />
      {name && <input type="hidden" name={name} value={value} />}
    </>
  );
}
