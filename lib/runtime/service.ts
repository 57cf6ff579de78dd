import { isAppError } from "@/lib/base/errors";
import { isOutage } from "@/lib/server/core/jobs/outage";
import { log } from "@/lib/server/core/log";
import { checkSettings } from "./settings";

const CONSOLE_LEVELS = { error: "error", warn: "warn", log: "debug", info: "debug", debug: "debug" } as const;

/**
 * Libraries print to the console, and Next prints whole errors, with the rows that they quote. Of each such call, only
 * the error's description or else the caller's place is logged. Returns a function that gives the console back.
 */
function captureConsole(): () => void {
  const original = { ...console };
  for (const [method, level] of Object.entries(CONSOLE_LEVELS)) {
    console[method as keyof typeof CONSOLE_LEVELS] = (...args: unknown[]) =>
      log[level]({ error: args.find((arg) => arg instanceof Error) ?? new Error("withheld") }, "library message");
  }
  return () => void Object.assign(console, original);
}

function crash(error: unknown): never {
  const { syscall, path } = (error ?? {}) as NodeJS.ErrnoException;
  log.fatal(isAppError(error) ? { reason: error.message } : { error, syscall, path }, "stopped by a fault");
  // Whatever had been started before the fault would keep the process alive.
  process.exit(1);
}

/** Text for the person at the terminal, on standard output. It may hold a first-run link, so it is no part of the log. */
export function tell(text: string): void {
  process.stdout.write(`${text}\n`);
}

/** Runs a process that stays: its settings are checked first, and from then on standard error holds only the log. */
export async function runService(role: "web" | "web process" | "worker", work: () => Promise<void>): Promise<void> {
  // The parent of a web process has checked them, and given its warnings.
  if (role !== "web process") checkSettings(role);
  // A reader of the log that has gone away is no reason to stop, and could not be told.
  process.stderr.on("error", () => {});
  // The queue does not wait for its own bookkeeping, which fails in an outage. `recoverJobs` mends that.
  process.on("unhandledRejection", (error) => log[isOutage(error) ? "warn" : "error"]({ error }, "unawaited failure"));
  // Next carries on after an uncaught exception, so that one request cannot end all others.
  process.on("uncaughtException", role === "worker" ? crash : (error) => log.error({ error }, "uncaught exception"));
  const releaseConsole = captureConsole();
  try {
    await work();
    log.info(`${role} stopped`);
  } catch (error) {
    // A refusal to start is for whoever typed the command, and nobody typed a child's.
    if (!isAppError(error) || process.send) crash(error);
    releaseConsole();
    throw error;
  }
}
