export interface InputFile {
  name: string;
  bytes: Uint8Array;
}

export type AmbiguousSetting = "decimal" | "dateOrder" | "encoding";

/** The first three settle only what a file leaves open. What the file itself proves comes first. */
export interface ReadOptions {
  decimal?: "point" | "comma";
  dateOrder?: "dmy" | "mdy";
  encoding?: string;
  /** The sentence that tells how to settle an ambiguity: a flag on the command line, a form field in the browser. */
  ambiguityHint?: (setting: AmbiguousSetting) => string;
  /** Told of what is worth knowing but no fault, such as a column that was ignored. */
  onNotice?: (notice: string) => void;
}

const FIXES_IN_THE_FILE: Record<AmbiguousSetting, string> = {
  decimal: "Write it without a thousands separator, and with fewer or more than three decimals.",
  dateOrder: "Write dates as YYYY-MM-DD.",
  encoding: "Save the file as CSV UTF-8.",
};

export function hintFor(setting: AmbiguousSetting, options: ReadOptions): string {
  return options.ambiguityHint?.(setting) ?? FIXES_IN_THE_FILE[setting];
}
