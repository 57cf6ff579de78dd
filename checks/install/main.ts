import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { packageRoot } from "@/lib/runtime/package-root";
import { Program } from "../support/program";
import { tryDemo } from "./try-demo";

interface Way {
  from: "tarball" | "git";
  flags: string[];
  /** When the check runs as root, `nobody` installs and runs this one. */
  isUnprivileged?: boolean;
}

const WAYS: Record<string, Way> = {
  tarball: { from: "tarball", flags: [] },
  "tarball-global": { from: "tarball", flags: ["--global", "--ignore-scripts"], isUnprivileged: true },
  git: { from: "git", flags: [], isUnprivileged: true },
  "git-global": { from: "git", flags: ["--global", "--install-links"] },
};

const MOST_MEGABYTES = 500;

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(WAYS);
assert.ok(
  names.every((name) => Object.hasOwn(WAYS, name)),
  `The ways are: ${Object.keys(WAYS).join(", ")}`,
);

const ground = fs.mkdtempSync(path.join(tmpdir(), "laneshare-install-"));
fs.chmodSync(ground, 0o755);

/** Without what `npm run` passes down, which would lead the inner npm back to this checkout. */
const SHELL_ENV = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^npm_/.test(name)));

type Account = { uid?: number; gid?: number };

function run(cwd: string, [command, ...args]: string[], account: Account = {}): string {
  const home = account.uid === undefined ? {} : { HOME: path.join(ground, "home") };
  const env = { ...SHELL_ENV, ...home } as NodeJS.ProcessEnv;
  return execFileSync(command, args, { cwd, env, ...account, encoding: "utf8", stdio: "pipe", timeout: 1_800_000 });
}

function folderOf(name: string, { uid = -1, gid = -1 }: Account = {}): string {
  const folder = path.join(ground, name);
  fs.mkdirSync(folder, { recursive: true });
  fs.chownSync(folder, uid, gid);
  return folder;
}

/** The clone is gone before the tarball is used, so no path that the build has kept can lead anywhere. */
function pack(): string {
  const clone = folderOf("clone");
  run(clone, ["git", "clone", packageRoot(), "."]);
  const { dependencies } = JSON.parse(fs.readFileSync(path.join(clone, "package.json"), "utf8"));
  for (const [name, version] of Object.entries<string>(dependencies))
    assert.match(version, /^(npm:[\w-]+@)?\d+\.\d+\.\d+$/, `${name} is not pinned, and a tarball has no lock file`);
  run(clone, ["npm", "ci"]);
  assert.ok(!fs.existsSync(path.join(clone, ".next")), "npm ci has built the app");
  const tarball = run(clone, ["npm", "pack", "--pack-destination", ground]).trim().split("\n").at(-1) ?? "";
  fs.rmSync(clone, { recursive: true });
  return path.join(ground, tarball);
}

/** A copy of the repository, because git reads only those that belong to its user. */
function gitUrl(name: string, account: Account): string {
  const repository = folderOf(`${name}.git`);
  run(repository, ["git", "clone", "--bare", "--no-hardlinks", packageRoot(), "."]);
  if (account.uid !== undefined) run(repository, ["chown", "-R", `${account.uid}:${account.gid}`, "."]);
  return `git+${pathToFileURL(repository).href}`;
}

function changedSince(folder: string, time: number): string[] {
  const entries = fs.readdirSync(folder, { recursive: true, encoding: "utf8" });
  return [".", ...entries].filter((entry) => fs.lstatSync(path.join(folder, entry)).mtimeMs > time);
}

let tarball: string | undefined;

async function check(name: string, { from, flags, isUnprivileged }: Way): Promise<void> {
  const nobody = (flag: string): number => Number(run(ground, ["id", flag, "nobody"]));
  const account = isUnprivileged && process.getuid?.() === 0 ? { uid: nobody("-u"), gid: nobody("-g") } : {};
  if (account.uid !== undefined) folderOf("home", account);
  const source = from === "git" ? gitUrl(name, account) : (tarball ??= pack());
  const prefix = folderOf(name, account);
  const isGlobal = flags.includes("--global");
  if (!isGlobal) run(prefix, ["npm", "init", "--yes"], account);
  run(prefix, ["npm", "install", ...flags, ...(isGlobal ? ["--prefix", prefix] : []), source], account);

  const megabytes = Number.parseInt(run(prefix, ["du", "-sm", "."]));
  console.log(`${name}: ${megabytes} MB`);
  assert.ok(megabytes < MOST_MEGABYTES, `It takes more than ${MOST_MEGABYTES} MB`);

  // Root can write all the same, so the times of the files are compared too.
  run(prefix, ["chmod", "-R", "a-w", "."]);
  const installedAt = Date.now();
  const executable = path.join(prefix, isGlobal ? "bin" : "node_modules/.bin", "laneshare");
  const program = new Program(executable, { cwd: folderOf(`${name}-data`, account), ...account });
  await tryDemo(program, path.join(fs.realpathSync(executable), "../..")).finally(() => program.stop());
  assert.deepEqual(changedSince(prefix, installedAt), [], "It wrote inside the installation");
  program.removeData();
  run(prefix, ["chmod", "-R", "u+w", "."]);
}

console.log(`Installing the last commit in ${ground}, which is kept if the check fails`);
for (const name of names) {
  await check(name, WAYS[name]);
  console.log(`${name}: installed, and the demo works`);
}
fs.rmSync(ground, { recursive: true });
