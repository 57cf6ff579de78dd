import pino from "pino";

/**
 * What is logged of an error: its kind, its code and where it was thrown. Never its message, in which Prisma and
 * PostgreSQL quote the row at fault, and so a carrier's figures.
 */
export function describeError(error: unknown): object {
  if (!(error instanceof Error)) return { type: typeof error };
  const { name, message, stack = "", cause, code, digest } = error as Error & { code?: unknown; digest?: unknown };
  // The stack begins with the message, which may hold lines that look like frames.
  const frames = stack.slice(stack.indexOf(message) + message.length).match(/(?<=^ {4}at ).+/gm) ?? [];
  const token = (value: unknown): unknown => (/^\w{1,40}$/.test(String(value ?? "")) ? value : undefined);
  return {
    type: name,
    code: token(code),
    digest: token(digest),
    stack: frames.slice(0, 8),
    cause: cause instanceof Error ? describeError(cause) : undefined,
  };
}

export const LOG_LEVELS = [...Object.keys(pino.levels.values), "silent"];

/** One JSON object a line, on standard error. Pass it ids, counts and `error`; never what a user typed or a figure. */
export const log = pino(
  {
    level: LOG_LEVELS.find((level) => level === process.env.LANESHARE_LOG) ?? "info",
    base: { pid: process.pid },
    timestamp: pino.stdTimeFunctions.isoTime,
    formatters: { level: (level) => ({ level }) },
    serializers: { error: describeError },
  },
  process.stderr,
);
