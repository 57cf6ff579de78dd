import { DATE_ORDERS } from "@/lib/files/read/input";
import { optional, choice, text, day, type Input, parse } from "@/lib/server/core/fields";
import type { ImportSettings } from "./settings";

const ANSWERS = {
  decimal: optional(choice("Decimal mark", ["point", "comma"])),
  dateOrder: optional(choice("Date order", DATE_ORDERS)),
  encoding: optional(text("Character set", 30)),
  sheet: optional(text("Sheet")),
  distanceUnit: optional(choice("Distances", ["km", "mi"])),
  weightUnit: optional(choice("Weights", ["kg", "lb", "t"])),
  country: optional(text("Country", 2)),
  depot: optional(text("Depot", 200)),
  from: optional(day("From")),
};

/** Only what the form sent: a blank field takes an answer back, and an absent one leaves it. */
export function readAnswers(input: Input): ImportSettings {
  const given = Object.entries(parse(ANSWERS, input)).filter(([key]) => key in input);
  return Object.fromEntries(given.map(([key, value]) => [key, value ?? undefined]));
}
