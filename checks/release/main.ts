// Records a built checkout's backup and answers as test fixtures. See tests/fixtures/release-1/README.md.
import { execFileSync, spawnSync } from "node:child_process";
import { chmodSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { Observer } from "../support/observer";
import { Program } from "../support/program";
import { foundAlliance } from "./alliance";
import { HalfYear } from "./half-year";
import { COMMAND_LINES, questions } from "./questions";
import { OUT, toApiAnswer, toCommandAnswer, type Subjects } from "./recording";

if (process.argv.length !== 4) {
  console.error("Usage: node scripts/check.js release BUILT-CHECKOUT NEW-FOLDER");
  process.exit(2);
}
const [checkout, folder] = process.argv.slice(2).map((given) => path.resolve(given));
const executable = path.join(checkout, "bin/laneshare.js");
const backup = path.join(folder, "backup.gz");

type Books = Subjects & { tokens: Record<string, string> };

function save(name: string, lines: unknown[]): void {
  writeFileSync(path.join(folder, name), lines.map((line) => `${JSON.stringify(line)}\n`).join(""));
}

async function inScratchFolder<T>(work: (scratch: string) => Promise<T> | T): Promise<T> {
  const scratch = mkdtempSync(path.join(tmpdir(), "laneshare-release-"));
  try {
    return await work(scratch);
  } finally {
    rmSync(scratch, { recursive: true });
  }
}

function withProgram<T>(work: (program: Program) => Promise<T>): Promise<T> {
  return inScratchFolder(async (cwd) => {
    const program = new Program(executable, { cwd });
    try {
      return await work(program);
    } finally {
      await program.stop();
      program.removeData();
    }
  });
}

async function makeBackup(program: Program): Promise<Books> {
  await program.start();
  const observer = new Observer(program.postgres.url);
  try {
    const alliance = await foundAlliance(program, checkout, observer);
    const subjects = await new HalfYear(alliance).play();
    await program.command("backup", backup);
    chmodSync(backup, 0o644);
    return { ...subjects, tokens: alliance.tokens };
  } finally {
    await observer.close();
  }
}

/** The answers come from the restored backup, with no worker to change it, as they will in the tests. */
async function recordApi(program: Program, books: Books): Promise<void> {
  await program.command("restore", backup);
  const verified = await program.command("verify", "--full");
  await program.start("--no-worker");
  const answers = [];
  for (const question of questions(books)) {
    const headers = { authorization: `Bearer ${books.tokens[question.as]}` };
    const response = await fetch(`${program.url}/api/v1${question.address}`, { headers });
    answers.push({ ...question, answer: await toApiAnswer(response) });
  }
  save("api.jsonl", answers);
  save("openapi.json", [await (await fetch(`${program.url}/api/v1/openapi.json`)).json()]);
  const commit = execFileSync("git", ["rev-parse", "--short", "HEAD"], { cwd: checkout, encoding: "utf8" }).trim();
  const release = { commit, recordedAt: new Date(), verified, ...books };
  writeFileSync(path.join(folder, "release.json"), `${JSON.stringify(release, null, 2)}\n`);
}

async function recordCommands(): Promise<void> {
  const answers = [];
  for (const line of COMMAND_LINES) {
    const answer = await inScratchFolder((out) => {
      const args = line.split(" ").map((arg) => (arg === OUT ? out : arg));
      const { status, stdout } = spawnSync(executable, args, { encoding: "utf8" });
      return toCommandAnswer(args, status, stdout, out);
    });
    answers.push({ line, answer });
  }
  save("commands.jsonl", answers);
}

mkdirSync(folder, { recursive: true });
const books = await withProgram(makeBackup);
await withProgram((program) => recordApi(program, books));
await recordCommands();
