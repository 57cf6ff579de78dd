import { execFileSync, execSync } from "node:child_process";
import { existsSync, mkdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";

const COMMIT = "7258c2c";

/** The folder of a built release 1. It is made from the git history once, which takes some minutes, and then kept. */
export function releaseOne(): string {
  const folder = path.join(tmpdir(), `laneshare-${COMMIT}`);
  if (existsSync(path.join(folder, ".next/laneshare-built"))) return folder;
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
  execFileSync("tar", ["-x"], { cwd: folder, input: execFileSync("git", ["archive", COMMIT], { maxBuffer: 2 ** 30 }) });
  // Without what `npm run` passes down, which would lead the inner npm back to this checkout.
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^npm_/.test(name)));
  execSync("npm ci --include=dev && npm run build", { cwd: folder, env: env as NodeJS.ProcessEnv, stdio: "pipe" });
  return folder;
}
