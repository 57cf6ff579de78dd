import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { format } from "node:util";
import { afterEach, describe, expect, it, onTestFinished, vi } from "vitest";
import { describeApi } from "@/app/api/v1/_lib/openapi";
import { OUT, toCommandAnswer } from "@/checks/release/recording";
import { main } from "@/lib/runtime/cli";
import { answerBreaks } from "../../support/compatible";
import { apiBreaks } from "../../support/compatible-api";
import { readRelease, RELEASES } from "../../support/releases";

afterEach(() => vi.restoreAllMocks());

/** In this process, since starting a new one takes longer than most of these commands. */
async function laneshare(line) {
  const out = mkdtempSync(path.join(tmpdir(), "laneshare-release-"));
  onTestFinished(() => rmSync(out, { recursive: true }));
  let stdout = "";
  vi.spyOn(console, "log").mockImplementation((...parts) => (stdout += `${format(...parts)}\n`));
  vi.spyOn(console, "error").mockImplementation(() => {});
  const args = line.split(" ").map((arg) => (arg === OUT ? out : arg));
  const code = await main(args);
  return toCommandAnswer(args, code, stdout, out);
}

describe.each(RELEASES)("a program written against %s", (name) => {
  const release = readRelease(name);

  it("finds every operation, parameter and field of the API, and has nothing new to send", () => {
    expect(apiBreaks(release.openapi(), describeApi())).toEqual([]);
  });

  it.each(release.commands().map(({ line, answer }) => [line, answer]))("runs laneshare %s", async (line, answer) => {
    expect(answerBreaks(answer, await laneshare(line))).toEqual([]);
  });

  it.each(Object.entries(release.functions()))("imports from %s", async (file, names) => {
    const exported = await import(path.resolve(file));
    expect(names.filter((one) => typeof exported[one] !== "function")).toEqual([]);
  });
});
