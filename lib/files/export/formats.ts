import type { Books } from "./books";
import type { Sheet } from "./csv";
import { journalSheet } from "./journal";
import { paymentsSheet } from "./payments";
import { statementSheet } from "./statement";

export const EXPORT_FORMATS: ReadonlyMap<string, (books: Books) => Sheet> = new Map([
  ["statement", (books: Books) => statementSheet([books])],
  ["payments", paymentsSheet],
  ["journal", journalSheet],
]);
