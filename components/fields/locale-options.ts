import { CURRENCIES, LOCALES } from "@/lib/text/locales";
import type { Option } from "../form/fields";

export function localeOptions(): Option[] {
  const names = new Intl.DisplayNames("en", { type: "language", languageDisplay: "standard" });
  return LOCALES.map((locale) => [locale, `${names.of(locale)}: ${(1234.56).toLocaleString(locale)}`]);
}

export function currencyOptions(): Option[] {
  const names = new Intl.DisplayNames("en", { type: "currency" });
  return CURRENCIES.map((currency) => [currency, `${currency}: ${names.of(currency)}`]);
}
