import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { createServer, type AddressInfo } from "node:net";
import path from "node:path";
import { AppError } from "@/lib/base/errors";
import type { ClusterLayout } from "./layout";

export const SUPERUSER = "laneshare";

/** A failed statement, its error and its detail all quote rows. At this level the server logs only its own life. */
const DISCREET_LOG = [
  "log_min_messages=log",
  "log_min_error_statement=panic",
  "log_error_verbosity=terse",
  "log_checkpoints=off",
];

const clusterOf = (layout: ClusterLayout): string => path.join(layout.home, "cluster");
const pidFileOf = (layout: ClusterLayout): string => path.join(clusterOf(layout), "postmaster.pid");

/** Asking first would not do: a process's files vanish with it, at any moment. */
function readIfThere(file: string): string {
  try {
    return fs.readFileSync(file, "utf8");
  } catch (error) {
    if (["ENOENT", "ESRCH"].includes(String((error as NodeJS.ErrnoException).code))) return "";
    throw error;
  }
}

/** Detached, so that Ctrl-C reaches LaneShare alone, which then stops things in order. */
async function runProgram(layout: ClusterLayout, program: string, args: string[]): Promise<void> {
  const log = path.join(layout.home, "control.log");
  const output = fs.openSync(log, "w");
  const child = spawn(path.join(layout.bin, program), args, {
    ...layout.account,
    cwd: layout.home,
    detached: true,
    stdio: ["ignore", output, output],
    env: { NODE_ENV: "production", PATH: process.env.PATH, SystemRoot: process.env.SystemRoot, LC_ALL: "C" },
  });
  fs.closeSync(output);
  const [code] = (await once(child, "exit")) as [number | null];
  if (code === 0) return;
  const serverLog = readIfThere(path.join(layout.home, "server.log")).split("\n").slice(-8).join("\n");
  throw new AppError("conflict", `The embedded database failed in ${program}:\n${readIfThere(log)}${serverLog}`);
}

/** Made aside and then moved into place, so that an interrupted first start leaves no half-made cluster. */
export async function createClusterIfMissing(layout: ClusterLayout, password: string): Promise<void> {
  if (fs.existsSync(clusterOf(layout))) return;
  const draft = path.join(layout.home, `cluster.${process.pid}`);
  const passwordFile = `${draft}.password`;
  fs.writeFileSync(passwordFile, password, { mode: 0o600 });
  try {
    fs.chownSync(passwordFile, layout.account.uid ?? -1, layout.account.gid ?? -1);
    const login = [`--username=${SUPERUSER}`, `--pwfile=${passwordFile}`, "--auth=scram-sha-256"];
    await runProgram(layout, "initdb", ["-D", draft, ...login, "--encoding=UTF8", "--locale=C"]);
    const settings = ["listen_addresses = '127.0.0.1'", "unix_socket_directories = ''", "timezone = 'UTC'"];
    fs.appendFileSync(path.join(draft, "postgresql.conf"), `${settings.join("\n")}\n`);
    fs.renameSync(draft, clusterOf(layout));
  } finally {
    fs.rmSync(passwordFile);
    fs.rmSync(draft, { recursive: true, force: true });
  }
}

/** PostgreSQL cannot open the files of another major version, older or newer. */
export function requireMajorVersion(layout: ClusterLayout, packaged: string): void {
  const found = readIfThere(path.join(clusterOf(layout), "PG_VERSION")).trim();
  const [own] = packaged.split(".");
  if (found === "" || found === own) return;
  throw new AppError(
    "conflict",
    `The database in ${layout.home} was made by PostgreSQL ${found}, and this LaneShare comes with PostgreSQL ${own}, which cannot open it. Its data is untouched. ` +
      (Number(found) > Number(own)
        ? "Use the newer LaneShare that made it."
        : 'Run "laneshare backup FILE" with the LaneShare that made it, then "laneshare restore FILE --data-dir NEW_FOLDER" with this one.'),
  );
}

/** A killed server may linger as a zombie, and after a reboot its process id may be another program's. */
function isLivePostgres(pid: number): boolean {
  if (process.platform === "linux") return /^\d+ \(postgres\) [^Z]/.test(readIfThere(`/proc/${pid}/stat`));
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

/** The port of the cluster's server, or null if none is running. */
export function runningPort(layout: ClusterLayout): number | null {
  const [pid, , , port] = readIfThere(pidFileOf(layout)).split("\n").map(Number);
  return pid > 0 && isLivePostgres(pid) ? port : null;
}

async function freePort(preferred: number): Promise<number> {
  const server = createServer().listen(preferred, "127.0.0.1");
  try {
    await once(server, "listening");
  } catch (error) {
    if (preferred === 0) throw error;
    return freePort(0);
  }
  const { port } = server.address() as AddressInfo;
  await new Promise((closed) => server.close(closed));
  return port;
}

/** Without `wantedPort`, it prefers the port of a server that crashed, since other programs may be waiting there. */
export async function startCluster(layout: ClusterLayout, wantedPort?: number): Promise<number> {
  // Postgres takes a zombie for a live server. With a dead id in its place it still checks for leftover backends.
  const [pid, ...rest] = readIfThere(pidFileOf(layout)).split("\n");
  if (pid !== "" && !isLivePostgres(Number(pid))) fs.writeFileSync(pidFileOf(layout), [2 ** 30, ...rest].join("\n"));
  const port = wantedPort ?? (await freePort(Number(rest[2]) || 0));
  const options = [`-p ${port}`, ...DISCREET_LOG].join(" -c ");
  await runProgram(layout, "pg_ctl", ["start", "-w", "-D", clusterOf(layout), "-l", "server.log", "-o", options]);
  return port;
}

export async function stopCluster(layout: ClusterLayout): Promise<void> {
  if (runningPort(layout) !== null)
    await runProgram(layout, "pg_ctl", ["stop", "-w", "-m", "fast", "-D", clusterOf(layout)]);
}
