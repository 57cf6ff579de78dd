import { Faults } from "../read/faults";
import { findHeader } from "../read/header";
import type { InputFile, Mapping, ReadOptions } from "../read/input";
import { FILE_LIMITS } from "../read/limits";
import type { CarrierScope, TourScope } from "../read/references";
import { cleanCell } from "../read/sheet";
import { sheetNames, sheetsOf } from "../read/source";
import { columnsOf, type Field, fieldsOf, type ImportKind } from "./fields";
import { gather, type Listeners, type Reading } from "./reading";

const SAMPLES = 5;
/** Blank rows may lie between the header and the data. */
const ROWS_SAMPLED = 50;
const LONGEST_SAMPLE = 200;

export interface Inspection extends Pick<Reading, "notices" | "questions" | "problems"> {
  /** A workbook's visible sheets. Empty for a text file. */
  sheets: string[];
  /** The one shown. */
  sheet: string | null;
  headerRow: number;
  /** Empty while the sheet or the character set is an open question, or the file is refused. */
  headings: string[];
  /** The first rows of data, with a cell for each heading. */
  samples: string[][];
  fields: Field[];
  /** Every field's heading: as in `options.mapping`, else guessed. Null where there is none, or two could be meant. */
  mapping: Mapping;
}

/**
 * Looks at the top of a file, for a screen that maps its columns. It does not mind missing columns: where it knows
 * no heading, it takes the first full row for the header. Bad input never throws.
 */
export function inspectFile(
  file: InputFile,
  kind: ImportKind,
  options: Omit<ReadOptions, Listeners> & Pick<CarrierScope, "ownCarrier"> & TourScope = {},
): Inspection {
  let sheets: string[] = [];
  const { result, notices, questions, problems } = gather((listeners) => {
    const [faults, listening] = [new Faults(file.name), { ...options, ...listeners }];
    const candidates = sheetsOf(file, listening, FILE_LIMITS, faults);
    sheets = sheetNames(candidates);
    const header = findHeader(candidates, columnsOf(kind, options), listening, faults);
    return { ...header, below: header.sheet.head(header.headerRow + ROWS_SAMPLED).slice(header.headerRow) };
  });

  const { headings = [], headerRow = 0, below = [] } = result ?? {};
  const samples = below
    .filter((cells) => cells.some(cleanCell))
    .slice(0, SAMPLES)
    .map((cells) => headings.map((_, at) => cleanCell(cells[at] ?? "").slice(0, LONGEST_SAMPLE)));
  const fields = fieldsOf(kind, options);
  const mapping = Object.fromEntries(
    fields.map(({ name }) => {
      const positions = result?.found.get(name) ?? [];
      return [name, positions.length === 1 ? headings[positions[0]] : null];
    }),
  );
  return {
    sheets,
    sheet: result?.sheet.name ?? null,
    headerRow,
    headings,
    samples,
    fields,
    mapping,
    notices,
    questions,
    problems,
  };
}
