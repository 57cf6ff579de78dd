import { describeProblem, isAppError } from "@/lib/base/errors";
import { packageRoot } from "./package-root";

export interface Command {
  /** What `laneshare COMMAND --help` prints. */
  usage: string;
  /** May return an exit code other than 0. */
  run(args: string[]): Promise<unknown>;
}

// Loaded on demand, so that `allocate` starts without the web app or the database driver.
const COMMANDS: Record<string, { summary: string; load: () => Promise<Command> }> = {
  start: { summary: "Run the web app, its database and a worker", load: () => import("./commands/start") },
  worker: { summary: "Run one more worker", load: () => import("./commands/worker") },
  token: { summary: "Create an API token", load: () => import("./commands/token") },
  verify: { summary: "Recompute the books and check the audit log", load: () => import("./commands/verify") },
  backup: { summary: "Copy the database to a file", load: () => import("./commands/backup") },
  restore: { summary: "Load a backup into an empty database", load: () => import("./commands/restore") },
  "reset-admin": { summary: "Let a locked-out admin back in", load: () => import("./commands/reset-admin") },
  study: { summary: "See what some firms would save together", load: () => import("./commands/study") },
  lanes: { summary: "Roll a list of shipments up into lanes", load: () => import("./commands/lanes") },
  route: { summary: "Plan the tours for a list of orders", load: () => import("./commands/route") },
  allocate: {
    summary: "Split the savings of a cost table, lanes or orders",
    load: () => import("./commands/allocate"),
  },
};

function overview(): string {
  const lines = Object.entries(COMMANDS).map(([name, { summary }]) => `  ${name.padEnd(13)}${summary}`);
  return ["Usage: laneshare COMMAND [options]", "", ...lines, "", "Add --help to a command for its options."].join(
    "\n",
  );
}

function isUsageError(error: unknown): error is Error {
  return error instanceof Error && "code" in error && String(error.code).startsWith("ERR_PARSE_ARGS");
}

/** Runs one command and returns the exit code: 2 for bad input. */
export async function exitCodeOf(command: Command, args: string[]): Promise<number> {
  try {
    const code = args.includes("--help") || args.includes("-h") ? console.log(command.usage) : await command.run(args);
    return typeof code === "number" ? code : 0;
  } catch (error) {
    if (isUsageError(error)) console.error(`${error.message}\n\n${command.usage}`);
    else if (isAppError(error)) console.error([error.message, ...error.problems.map(describeProblem)].join("\n  "));
    else throw error;
    return 2;
  }
}

export async function main([name, ...args]: string[]): Promise<number> {
  if (name === undefined || ["help", "--help", "-h"].includes(name)) {
    console.log(overview());
    return 0;
  }
  if (!Object.hasOwn(COMMANDS, name)) {
    console.error(`There is no command "${name}".\n\n${overview()}`);
    return 2;
  }
  process.env.LANESHARE_ROOT = packageRoot();
  return exitCodeOf(await COMMANDS[name].load(), args);
}
