import { parseArgs } from "node:util";
import { AppError } from "@/lib/base/errors";
import { resolveDataDir } from "./data-dir";

export function wholeNumber(name: string, text: string, min: number, max: number): number {
  if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
  throw new AppError("invalid", `${name} must be a whole number from ${min} to ${max}, not "${text}".`);
}

/** The arguments `FILE [--data-dir DIR]`. */
export function fileAndDataDir(args: string[], usage: string): { file: string; dataDir: string } {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: { "data-dir": { type: "string" } },
  });
  if (positionals.length !== 1) throw new AppError("invalid", usage);
  return { file: positionals[0], dataDir: resolveDataDir(values["data-dir"]) };
}
