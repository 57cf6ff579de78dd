import { AsyncLocalStorage } from "node:async_hooks";
import pino from "pino";

interface Coded {
  code?: unknown;
  originalCode?: unknown;
  kind?: unknown;
  cause?: unknown;
  meta?: { driverAdapterError?: unknown };
}

const isToken = (value: unknown): value is string => typeof value === "string" && /^\w{1,40}$/.test(value);

/** The codes of an error and of what it wraps: Prisma's own comes first, and PostgreSQL's lies two levels down. */
export function codesOf(error: unknown, depth = 4): string[] {
  if (typeof error !== "object" || error === null || depth === 0) return [];
  const { code, originalCode, kind, cause, meta } = error as Coded;
  return [...[code, originalCode, kind].filter(isToken), ...codesOf(meta?.driverAdapterError ?? cause, depth - 1)];
}

/**
 * What is logged of an error: its kind, its codes and where it was thrown. Never its message, in which Prisma and
 * PostgreSQL quote the row at fault, and so a carrier's figures.
 */
function describeError(error: unknown): object {
  if (!(error instanceof Error)) return { type: typeof error };
  const { name, message, stack = "", cause, digest } = error as Error & { digest?: unknown };
  // The stack begins with the message, which may hold lines that look like frames.
  const frames = stack.slice(stack.indexOf(message) + message.length).match(/(?<=^ {4}at ).+/gm) ?? [];
  return {
    type: name,
    code: [...new Set(codesOf(error))].join(" ") || undefined,
    digest: isToken(digest) ? digest : undefined,
    stack: frames.slice(0, 8),
    cause: cause instanceof Error ? describeError(cause) : undefined,
  };
}

// Next bundles its own copy of this module, which must see the request that the server began.
const shared = globalThis as { laneshareLogContext?: AsyncLocalStorage<object> };
const context = (shared.laneshareLogContext ??= new AsyncLocalStorage());

/** Adds `fields` to every line that is logged in the course of `work`. */
export function withLogFields<T>(fields: object, work: () => T): T {
  return context.run(fields, work);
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
    mixin: () => ({ ...context.getStore() }),
  },
  process.stderr,
);
