import { execFile, spawn, type ChildProcess, type SpawnOptions } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync, realpathSync, rmSync } from "node:fs";
import path from "node:path";
import { createInterface } from "node:readline";
import { promisify } from "node:util";
import { until } from "./wait";

type Options = Pick<SpawnOptions, "cwd" | "uid" | "gid">;

/** None of the caller's settings, which could point a check at real books or a real mail server. */
const ENV = { NODE_ENV: "production", PATH: process.env.PATH, LANESHARE_API_RATE: "1000000" } as const;

/** `laneshare start` on a loopback port, with the embedded database in `.laneshare` below its working folder. */
export class Program {
  url = "";
  /** What the latest start printed for its user. */
  banner = "";
  /** Standard error, of every start and of their workers. */
  readonly log: string[] = [];
  private child?: ChildProcess;

  constructor(
    private readonly executable: string,
    private readonly options: Options & { cwd: string },
  ) {}

  /** A restart takes the same port. */
  async start(...flags: string[]): Promise<void> {
    const args = ["start", "--port", this.url ? new URL(this.url).port : "0", ...flags];
    const child = (this.child = spawn(this.executable, args, { ...this.options, env: ENV, stdio: "pipe" }));
    this.banner = "";
    child.stdout.on("data", (chunk) => (this.banner += chunk));
    createInterface(child.stderr).on("line", (line) => this.log.push(line));
    const address = (): string | undefined => /running at (\S+)\. /.exec(this.banner)?.[1];
    await until("LaneShare to start", () => address() ?? !this.isRunning);
    this.url = address() ?? "";
    if (!this.url) throw new Error(`LaneShare did not start:\n${this.log.slice(-20).join("\n")}`);
  }

  get isRunning(): boolean {
    return this.child?.exitCode === null && this.child.signalCode === null;
  }

  get webPid(): number {
    return Number(this.child?.pid);
  }

  /** Of the worker that started last. */
  get workerPid(): number | undefined {
    const line = this.log.findLast((text) => text.includes('"worker started"'));
    return line ? (JSON.parse(line) as { pid: number }).pid : undefined;
  }

  get postgres(): { pid: number; url: string } {
    const read = (file: string): string => readFileSync(path.join(this.options.cwd, ".laneshare", file), "utf8");
    const [pid, , , port] = read("postgres/cluster/postmaster.pid").split("\n").map(Number);
    return { pid, url: `postgresql://laneshare:${read("database-password")}@127.0.0.1:${port}/postgres` };
  }

  /** Runs another command on the same data, and rejects unless it exits with 0. */
  async command(...args: string[]): Promise<string> {
    return (await promisify(execFile)(this.executable, args, { ...this.options, env: ENV, timeout: 180_000 })).stdout;
  }

  async stop(): Promise<void> {
    if (this.child && this.isRunning && this.child.kill("SIGTERM")) await once(this.child, "exit");
  }

  /** The cluster may be behind a link, where root could not keep it in place. */
  removeData(): void {
    const cluster = path.join(this.options.cwd, ".laneshare/postgres");
    if (existsSync(cluster)) rmSync(realpathSync(cluster), { recursive: true });
    rmSync(path.dirname(cluster), { recursive: true, force: true });
  }
}
