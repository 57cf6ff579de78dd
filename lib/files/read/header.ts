import { type Faults, quote } from "./faults";
import {
  type Column,
  type Columns,
  headingMatcher,
  keyOf,
  mappedPosition,
  oneSlipApart,
  REASON_HEADING,
  SURPLUS_HEADING,
} from "./headings";
import { ask, type ReadOptions } from "./input";
import { cleanCell, type Sheet } from "./sheet";
import { askForSheet, chosenSheets } from "./source";
import { joinedHeadings } from "./two-row-header";

/** Where a table's columns stand in a sheet. */
export interface Layout<Name extends string> {
  sheet: Sheet;
  /** 0 where the sheet has no header. */
  headerRow: number;
  headings: string[];
  positions: Map<Name, number>;
}

/** A layout not yet checked, with every position at which each column was found. */
export type Header<Name extends string> = Layout<Name> & { found: Map<Name, number[]> };

export const ROWS_SEARCHED = 100;

export function unusedHeadings({ headings, positions }: Layout<string>): string[] {
  const used = new Set(positions.values());
  const silent = ["", REASON_HEADING, SURPLUS_HEADING];
  return headings.filter((heading, position) => !silent.includes(heading) && !used.has(position));
}

function isExcused({ unless }: Column, found: ReadonlyMap<string, unknown>): boolean {
  return unless !== undefined && found.has(unless);
}

/** The one that names most columns; among equals the widest, as a title is short, and then the first. */
function bestOf<Name extends string>(headers: Header<Name>[]): Header<Name> {
  const width = ({ headings }: Header<Name>): number => headings.filter((heading) => /\p{L}/u.test(heading)).length;
  return headers.reduce((best, next) =>
    (next.found.size - best.found.size || width(next) - width(best)) > 0 ? next : best,
  );
}

/** Looks for the header among the first rows of every sheet, or of every way to split a text. */
export function findHeader<Name extends string>(
  sheets: Sheet[],
  columns: Columns<Name>,
  options: ReadOptions,
  faults: Faults,
): Header<Name> {
  const match = headingMatcher(columns, options.mapping ?? {});
  const searched = chosenSheets(sheets, options, faults);
  const headers = searched.flatMap((sheet) => {
    const head = sheet.head(ROWS_SEARCHED).map((cells) => cells.map(cleanCell));
    const headerOf = (headings: string[], index: number): Header<Name> => {
      const found = match(headings);
      for (const [name, { length }] of found) if (length > 1 && columns[name].dispensable) found.delete(name);
      const positions = new Map([...found].map(([name, [position]]) => [name, position]));
      return { sheet, headerRow: index + 1, headings, positions, found };
    };
    const rows = head.flatMap((headings, index) => (headings.some(Boolean) ? [headerOf(headings, index)] : []));
    const best = rows.length > 0 ? bestOf(rows) : null;
    if (!best) return [];
    // The best row may be either half of a header in two rows, or neither half may say much alone.
    const lowerRows = best.found.size > 0 ? [best.headerRow - 1, best.headerRow] : [1, 2, 3, 4];
    const joined = lowerRows.flatMap((index) => {
      const headings = joinedHeadings(head[index - 1] ?? [], head[index] ?? [], (one) => match([one]).size > 0);
      return headings ? [headerOf(headings, index)] : [];
    });
    return [joined.find(({ found }) => found.size >= best.found.size) ?? best];
  });
  if (headers.length === 0) {
    searched[0].scan(() => undefined);
    faults.stop({ cause: searched.length < sheets.length ? "the sheet is empty" : "the file is empty" });
  }
  if (headers.length === 1 || sheets[0].name === undefined) return bestOf(headers);

  const required = (Object.keys(columns) as Name[]).filter((name) => columns[name].required);
  const having = (has: (found: Header<Name>["found"], name: Name) => boolean): Header<Name>[] =>
    headers.filter(({ found }) => found.size > 0 && required.every((name) => has(found, name)));
  const complete = having((found, name) => found.has(name));
  const fitting =
    complete.length > 0 ? complete : having((found, name) => found.has(name) || isExcused(columns[name], found));
  if (fitting.length !== 1) {
    const cause = fitting.length > 1 ? "several sheets have the columns needed" : "no sheet has all the usual headings";
    askForSheet(
      cause,
      headers.map(({ sheet }) => sheet),
      options,
      faults,
    );
  }
  options.onNotice?.(
    `${faults.file}: read the sheet ${quote(fitting[0].sheet.name ?? "")}, as no other has the columns needed.`,
  );
  return fitting[0];
}

/** The unused headings that look like the column's, and stand above figures. */
function suspectsFor(header: Layout<string>, { suspect }: Column): string[] {
  const alike = unusedHeadings(header).filter((heading) => suspect?.test(keyOf(heading)));
  if (alike.length === 0) return [];
  const below = header.sheet.head(header.headerRow + ROWS_SEARCHED).slice(header.headerRow);
  return alike.filter((heading) =>
    below.some((cells) => /^\d/.test(cleanCell(cells[header.headings.indexOf(heading)] ?? ""))),
  );
}

/** Records a fault for a header that lacks a column, has one twice, or seems to hold one under another name. */
export function checkHeader<Name extends string>(
  header: Header<Name>,
  columns: Columns<Name>,
  options: ReadOptions,
  faults: Faults,
): void {
  const { found, headings, headerRow: row } = header;
  const names = Object.keys(columns) as Name[];
  const unused = unusedHeadings(header);
  const askFor = (field: Name, offered: string[]): string => {
    const choices = [...new Set(offered)].map((heading) => ({ value: heading, label: heading }));
    const question = `Which column holds ${quote(field.replaceAll("_", " "))}?`;
    const none = columns[field].required ? [] : [{ value: null, label: "None" }];
    return ask({ setting: "mapping", field, question, choices: [...choices, ...none] }, options);
  };
  const refuse = (column: Name, cause: string, offered: string[]): void => {
    const hint = askFor(column, offered);
    faults.add({ row, column, cause: hint ? `${cause.replace(/\.$/, "")}. ${hint}` : cause });
  };

  if (found.size === 0) {
    const required = names.filter((name) => columns[name].required);
    const [hint = ""] = required.map((name) => askFor(name, unused));
    const expected = (required.length > 0 ? required : names).join(", ");
    const cause = `there is no header. A row above the data must name the columns: ${expected}`;
    faults.stop({ row, cause: hint ? `${cause}. ${hint}` : cause });
  }

  for (const column of names) {
    const chosen = options.mapping?.[column];
    const taken = (found.get(column) ?? []).map((position) => headings[position]);
    if (chosen && mappedPosition(headings, chosen) < 0) {
      // A remembered mapping can outlive the export that it was made for.
      if (taken.length === 0) refuse(column, `the header has no ${quote(chosen)}`, unused);
      else options.onNotice?.(`${faults.file} has no column ${quote(chosen)}, so ${quote(taken[0])} was read instead.`);
      if (taken.length === 0) continue;
    }
    if (taken.length > 1) refuse(column, `the header has it twice: ${taken.map(quote).join(" and ")}`, taken);
    if (taken.length > 0) continue;
    // Ignoring a misspelt optional column would change the result without a word.
    const slip = unused.find((heading) => column.length > 4 && oneSlipApart(keyOf(heading), keyOf(column)));
    const suspects = chosen === null || isExcused(columns[column], found) ? [] : suspectsFor(header, columns[column]);
    if (slip && chosen !== null)
      refuse(column, `the heading ${quote(slip)} looks misspelt. Correct or rename it.`, [slip]);
    else if (suspects.length > 0)
      refuse(column, `the heading ${quote(suspects[0])} may hold it. Say whether it does, or rename it.`, suspects);
    else if (columns[column].required && !isExcused(columns[column], found))
      refuse(column, "the header lacks this column", unused);
  }
}
