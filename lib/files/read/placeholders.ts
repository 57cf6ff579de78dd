import type { Day } from "@/lib/base/dates";

// What programs write where they have no value.

const NOTHING = /^(?:null|\(null\)|n\/a|n\.a\.|k\.a\.|nan|\\n|[-–—]{1,3})$/i;
/** In the languages in which spreadsheets show them, and the row of hashes of a column that is too narrow. */
const SPREADSHEET_ERROR = /^(?:#(?:N\/[ABD]|NV|N\.V\.|FORMULA|#{2,}|[\p{L}¡¿/0]{3,9}[!?])|Err:\d{3})$/iu;
const LONGEST_NOTHING = 6;

export function meansNothing(text: string): boolean {
  return text.length <= LONGEST_NOTHING && NOTHING.test(text);
}

export function isSpreadsheetError(text: string): boolean {
  return SPREADSHEET_ERROR.test(text);
}

/** Databases fill a date that must not be empty with the first or last day that they know. */
export function isPlaceholderDay(day: Day): boolean {
  return day < "1980-01-02" || day >= "2099-01-01";
}
