import { execFile } from "node:child_process";

/** Runs the built command line without blocking, so that a server in the test's own process can answer it. */
export function runCommand(env, ...args) {
  return new Promise((resolve) =>
    execFile(
      process.execPath,
      ["bin/laneshare.js", ...args],
      { env: { ...process.env, ...env } },
      (error, stdout, stderr) => resolve({ status: error?.code ?? 0, stdout, stderr }),
    ),
  );
}
