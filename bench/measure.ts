import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import type { CostTable } from "@/lib/allocation/types";

export interface Timed<T> {
  value: T;
  seconds: number;
}

export interface CommandResult {
  totalSavings: string;
  members: { savings: string }[];
  stability: { status: string; shortfallBound?: string | null };
}

/** How long a baseline may run before it counts as not finishing. */
export const BASELINE_SECONDS = 60;

export async function timed<T>(work: () => T | Promise<T>): Promise<Timed<T>> {
  const start = performance.now();
  const value = await work();
  return { value, seconds: (performance.now() - start) / 1000 };
}

/** With the processor time of all threads, which other work on the machine disturbs less than the clock's. */
export async function onProcessor<T>(work: () => T | Promise<T>): Promise<Timed<T>> {
  const before = process.cpuUsage();
  const value = await work();
  const { user, system } = process.cpuUsage(before);
  return { value, seconds: (user + system) / 1e6 };
}

/** The middle one of an odd number of runs. */
export async function median<T>(runs: number, work: () => T | Promise<T>): Promise<Timed<T>> {
  const results: Timed<T>[] = [];
  while (results.length < runs) results.push(await timed(work));
  return results.sort((a, b) => a.seconds - b.seconds)[runs >> 1];
}

const REPORT_USAGE = `data:text/javascript,process.on("exit", () => console.error("\\nusage", JSON.stringify(process.resourceUsage())))`;

export interface ProcessResult extends CommandResult {
  megabytes: number;
  /** Of all its threads. Other work on the machine disturbs it less than the clock's. */
  processorSeconds: number;
}

/** Runs `laneshare allocate` as a process of its own, from the checkout in `folder`. */
export function runAllocate(args: string[], folder = "."): ProcessResult {
  const command = ["--import", REPORT_USAGE, path.join(folder, "bin/laneshare.js"), "allocate", ...args, "--json"];
  const { status, stdout, stderr } = spawnSync(process.execPath, command, { encoding: "utf8" });
  if (status !== 0) throw new Error(stderr);
  const usage = JSON.parse(/^usage (.+)$/m.exec(stderr)?.[1] ?? "") as NodeJS.ResourceUsage;
  const processorSeconds = (usage.userCPUTime + usage.systemCPUTime) / 1e6;
  return { ...(JSON.parse(stdout) as CommandResult), megabytes: usage.maxRSS / 1024, processorSeconds };
}

/** Hands `work` the path of a file that holds the table as a cost vector. */
export async function withCostVector<T>({ costs }: CostTable, work: (file: string) => Promise<T>): Promise<T> {
  const folder = mkdtempSync(path.join(tmpdir(), "laneshare-bench-"));
  try {
    const file = path.join(folder, "costs.txt");
    writeFileSync(file, Array.from(costs.subarray(1), (cost) => `${(cost / 100).toFixed(2)}\n`).join(""));
    return await work(file);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

let gc: (() => void) | undefined;

export function collectGarbage(): void {
  setFlagsFromString("--expose-gc");
  (gc ??= runInNewContext("gc") as () => void)();
}

export function note(what: string, measured: string): void {
  console.log(`        ${what}: ${measured}`);
}

/** A missed target makes the whole run exit with 1. */
export function target(what: string, measured: string, wanted: string, holds: boolean): void {
  console.log(`  ${holds ? "ok  " : "MISS"}  ${what}: ${measured} (target: ${wanted})`);
  if (!holds) process.exitCode = 1;
}

export const inSeconds = (seconds: number): string => `${seconds.toFixed(2)} s`;
export const inMegabytes = (megabytes: number): string => `${megabytes.toFixed(0)} MB`;
export const inPercent = (share: number, digits: number): string => `${(100 * share).toFixed(digits)}%`;
