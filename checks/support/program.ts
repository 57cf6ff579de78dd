import { execFile, spawn, type ChildProcess, type SpawnOptions } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import path from "node:path";
import { createInterface } from "node:readline";
import { promisify } from "node:util";
import { removeDataDir } from "@/tests/support/data-dir";
import { until } from "./wait";

interface Options extends Pick<SpawnOptions, "uid" | "gid" | "env" | "detached"> {
  cwd: string;
  /** Without it, the program takes `.laneshare` below its working folder. */
  dataDir?: string;
}

/** None of the caller's settings, which could point a check at real books or a real mail server. */
const ENV = { NODE_ENV: "production", PATH: process.env.PATH, LANESHARE_API_RATE: "1000000" } as const;

/** `laneshare start` on a loopback port, with an embedded database unless its `env` names another. */
export class Program {
  url = "";
  /** What the latest start printed for its user. */
  banner = "";
  /** Standard error, of every start and of their workers. */
  readonly log: string[] = [];
  /** Of the latest start. */
  child?: ChildProcess;
  /** Its first line in the log. */
  private startedAt = 0;

  constructor(
    private readonly executable: string,
    private readonly options: Options,
  ) {}

  get dataDir(): string {
    return this.options.dataDir ?? path.join(this.options.cwd, ".laneshare");
  }

  private onItsData(args: string[]): string[] {
    return this.options.dataDir ? [...args, "--data-dir", this.options.dataDir] : args;
  }

  /** A restart takes the same port. */
  async start(...flags: string[]): Promise<void> {
    const args = this.onItsData(["start", "--port", this.url ? new URL(this.url).port : "0", ...flags]);
    const child = (this.child = spawn(this.executable, args, { env: ENV, ...this.options, stdio: "pipe" }));
    this.banner = "";
    this.startedAt = this.log.length;
    child.stdout.on("data", (chunk) => (this.banner += chunk));
    createInterface(child.stderr).on("line", (line) => this.log.push(line));
    const address = (): string | undefined => /running at (\S+)\. /.exec(this.banner)?.[1];
    let hasEnded = false;
    child.once("close", () => (hasEnded = true));
    await until("LaneShare to start", () => address() ?? hasEnded).catch((error: unknown) => {
      child.kill();
      throw error;
    });
    this.url = address() ?? "";
    if (!this.url) throw new Error(`LaneShare did not start:\n${this.log.slice(-20).join("\n")}`);
  }

  get isRunning(): boolean {
    return this.child?.exitCode === null && this.child.signalCode === null;
  }

  get webPid(): number {
    return Number(this.child?.pid);
  }

  /** Of the latest start's web processes, where it has several. */
  get servingPids(): number[] {
    const lines = this.log.slice(this.startedAt).filter((text) => text.includes('"web process started"'));
    return lines.map((line) => (JSON.parse(line) as { pid: number }).pid);
  }

  /** Of the worker that started last. */
  get workerPid(): number | undefined {
    const line = this.log.findLast((text) => text.includes('"worker started"'));
    return line ? (JSON.parse(line) as { pid: number }).pid : undefined;
  }

  get postgres(): { pid: number; url: string } {
    const read = (file: string): string => readFileSync(path.join(this.dataDir, file), "utf8");
    const [pid, , , port] = read("postgres/cluster/postmaster.pid").split("\n").map(Number);
    return { pid, url: `postgresql://laneshare:${read("database-password")}@127.0.0.1:${port}/postgres` };
  }

  /** Runs another command on the same data, and rejects unless it exits with 0. */
  async command(...args: string[]): Promise<string> {
    const options = { env: ENV, ...this.options, timeout: 180_000 };
    return (await promisify(execFile)(this.executable, this.onItsData(args), options)).stdout;
  }

  async stop(): Promise<void> {
    if (this.child && this.isRunning && this.child.kill("SIGTERM")) await once(this.child, "exit");
  }

  /** As Ctrl-C does, to the whole process group of a `detached` program. Returns the exit code. */
  async interrupt(): Promise<number | null | undefined> {
    if (this.child && this.isRunning && process.kill(-this.webPid, "SIGINT")) await once(this.child, "exit");
    return this.child?.exitCode;
  }

  removeData(): void {
    removeDataDir(this.dataDir);
  }
}
