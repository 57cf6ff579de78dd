export const ERROR_CODES = [
  "invalid",
  "unauthenticated",
  "forbidden",
  "stale_login",
  "not_found",
  "wrong_method",
  "conflict",
  "duplicate",
  "cancelled",
  "too_large",
  "too_many",
] as const;

export type ErrorCode = (typeof ERROR_CODES)[number];

/** One thing wrong with an input. Rows count from 1, as a spreadsheet shows them. */
export interface Problem {
  file?: string;
  row?: number;
  column?: string;
  cause: string;
}

/** A name such as "Maas B.V." brings its own full stop to the end of a sentence. */
export function oneStop(text: string): string {
  return text.replace(/(?<=\p{L})\.\.(?=\s|$)/gu, ".");
}

/** The one error whose message is fit to show to a user. Anything else is a fault of the program. */
export class AppError extends Error {
  override readonly name = "AppError";

  constructor(
    readonly code: ErrorCode,
    message: string,
    readonly problems: Problem[] = [],
  ) {
    super(oneStop(message));
  }
}

/** Goes by name, because the web app and the command line each bundle their own copy of the class. */
export function isAppError(error: unknown): error is AppError {
  return error instanceof Error && error.name === "AppError";
}

export function describeProblem({ file, row, column, cause }: Problem): string {
  const place = [file, row === undefined ? undefined : `row ${row}`, column && `column ${column}`].filter(Boolean);
  return place.length > 0 ? `${place.join(", ")}: ${oneStop(cause)}` : oneStop(cause);
}
