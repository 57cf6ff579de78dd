"use client";

import { createContext, use, type ReactNode } from "react";
import { formatsFor, type Formats, type FormatSettings } from "@/lib/text/format";

const FormatContext = createContext<FormatSettings>({ locale: "en-GB", currency: "EUR", currencyDigits: 2 });

export function FormatProvider({ settings, children }: { settings: FormatSettings; children: ReactNode }): ReactNode {
  return <FormatContext value={settings}>{children}</FormatContext>;
}

export function useFormatSettings(): FormatSettings {
  return use(FormatContext);
}

export function useFormats(): Formats {
  return formatsFor(use(FormatContext));
}
