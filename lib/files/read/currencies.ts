import { keyOf } from "./headings";
import { withoutCurrency } from "./numbers";

/** The signs that stand for one currency alone. */
const SIGNS: Record<string, string> = {
  "€": "EUR",
  EURO: "EUR",
  "£": "GBP",
  ZŁ: "PLN",
  KČ: "CZK",
  FT: "HUF",
  LEI: "RON",
};
const HEADINGS = new Set(
  "currency,currency code,ccy,curr,währung,waehrung,whg,valuta,munt,waluta,devise,moneda,divisa".split(",").map(keyOf),
);

/** A currency's code, where its sign leaves no doubt. */
export function currencyCode(text: string): string {
  return SIGNS[text.toUpperCase()] ?? (/^[a-z]{3}$/i.test(text) ? text.toUpperCase() : text);
}

/** The position of a column that names each row's currency, or -1. */
export function currencyColumn(headings: readonly string[]): number {
  return headings.findIndex((heading) => HEADINGS.has(keyOf(heading)));
}

/** The currency in a heading such as "Fuel (EUR)", or "". */
export function currencyInHeading(heading: string): string {
  const { rest, currency } = withoutCurrency(/[ _([]([^ _()[\]]+)[)\]]?$/.exec(heading)?.[1] ?? "");
  return rest === "" ? currency : "";
}
