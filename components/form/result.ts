import type { ErrorCode, Problem } from "@/lib/base/errors";

export interface Success<Data = unknown> {
  message?: string;
  /** Where to go next. */
  redirect?: string;
  /** A one-time link, shown in place of the form. */
  link?: string;
  /** A new API token, shown likewise. */
  token?: string;
  /** Remarks to read before going on, shown in place of the form. */
  notices?: string[];
  data?: Data;
}

export interface Failure {
  ok: false;
  code: ErrorCode | "internal";
  message: string;
  problems: Problem[];
}

export type ActionResult<Data = unknown> = ({ ok: true } & Success<Data>) | Failure;

export type Action<Data = unknown> = (form: FormData) => Promise<ActionResult<Data>>;

export const LOGGED_OUT = "You are logged out, so nothing was saved.";

export function failure(code: Failure["code"], message: string, problems: Problem[] = []): Failure {
  return { ok: false, code, message, problems };
}
