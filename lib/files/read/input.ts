export interface InputFile {
  name: string;
  bytes: Uint8Array;
}

/** Cells copied from a spreadsheet, header included. They arrive as tab-separated text. */
export function pastedFile(text: string): InputFile {
  return { name: "Pasted cells", bytes: new TextEncoder().encode(text) };
}

export type AmbiguousSetting = "decimal" | "dateOrder" | "encoding";

export type Setting = AmbiguousSetting | "sheet" | "mapping" | "distanceUnit" | "weightUnit" | "country";

/**
 * Something that the file leaves open. Read it again with `options[setting]` set to the chosen value; for `mapping`,
 * set `options.mapping[field]`.
 */
export interface Question {
  setting: Setting;
  field?: string;
  question: string;
  choices: { value: string | null; label: string }[];
}

/** For each field, the heading of its column, or null to leave the field unused. The others are guessed. */
export type Mapping = Record<string, string | null>;

export const DATE_ORDERS = ["dmy", "mdy", "ymd"] as const;

export type DateOrder = (typeof DATE_ORDERS)[number];
export type DistanceUnit = "km" | "mi";
export type WeightUnit = "kg" | "lb" | "t";

/** The user's answers. All but `sheet` and `mapping` settle only what a file leaves open: what it proves comes first. */
export interface ReadSettings {
  decimal?: "point" | "comma";
  dateOrder?: DateOrder;
  encoding?: string;
  distanceUnit?: DistanceUnit;
  weightUnit?: WeightUnit;
  /** The name of a workbook's sheet. Text files ignore it. */
  sheet?: string;
  mapping?: Mapping;
}

export interface RejectedRow {
  /** As a spreadsheet numbers it. */
  row: number;
  /** The field of the first fault, if it lies in one. */
  field: string | null;
  reason: string;
  cells: string[];
}

/** What it takes to write a table's rows out again. */
export interface TableShape {
  headings: string[];
  /** The separator under which its numbers keep their meaning. */
  separator: "comma" | "semicolon";
  /** Rows of data, whether accepted, rejected or skipped as totals. */
  rows: number;
}

export interface ReadOptions extends ReadSettings {
  /** The sentence that tells how to settle an ambiguity, such as the flag to add. */
  hints?: Partial<Record<Setting | "depot", string>>;
  /** Stands in for the hints that are not given. */
  ambiguityHint?: (setting: AmbiguousSetting) => string;
  /** Told of what is worth knowing but no fault, such as a column that was ignored. */
  onNotice?: (notice: string) => void;
  /** Told of each ambiguity. It counts as a fault all the same. */
  onQuestion?: (question: Question) => void;
  /** With this, a faulty row is handed over and left out. Without it, the whole file is refused. */
  onRejected?: (row: RejectedRow) => void;
  /** Told the code of the currency that the file names, if it names one. */
  onCurrency?: (code: string) => void;
  /** Called once the last row has been read. */
  onShape?: (shape: TableShape) => void;
  /** Called every few thousand rows. The total is an estimate, and never below `rows`. */
  onProgress?: (rows: number, total: number) => void;
}

const FIXES_IN_THE_FILE: Record<Setting, string> = {
  decimal: "Write it without a thousands separator, and with fewer or more than three decimals.",
  dateOrder: "Write dates as YYYY-MM-DD.",
  encoding: "Save the file as CSV UTF-8.",
  sheet: "Save the sheet you mean as a file of its own.",
  mapping: "",
  distanceUnit: "Put km or miles in the heading.",
  weightUnit: "Put kg, lb or t in the heading.",
  country: "Add the columns origin country and destination country.",
};

function isAmbiguousSetting(setting: Setting): setting is AmbiguousSetting {
  return setting === "decimal" || setting === "dateOrder" || setting === "encoding";
}

/** Raises a question, and returns the sentence that tells how to settle it. */
export function ask(question: Question, options: ReadOptions): string {
  const { setting } = question;
  options.onQuestion?.(question);
  const fallback = isAmbiguousSetting(setting) ? options.ambiguityHint?.(setting) : undefined;
  return options.hints?.[setting] ?? fallback ?? FIXES_IN_THE_FILE[setting];
}
