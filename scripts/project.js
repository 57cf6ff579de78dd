// Set-up for `npm start`, `npm test` and their like. It runs before anything is installed, so it imports Node alone.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

const INSTALLED = path.join(root, "node_modules/.laneshare-installed");
const BUILT = path.join(root, ".next/laneshare-built");
const GENERATED = path.join(root, "lib/server/generated/.laneshare-generated");
const SCHEMA = ["prisma/schema.prisma", "package-lock.json"];
const SOURCES = ["app", "components", "lib", "prisma", "next.config.js", "postcss.config.js", "package-lock.json"];

/**
 * Runs a program in the project's folder, and ends this process if it fails.
 * @param {string} command
 * @param {string[]} args
 * @param {Record<string, string>} [env]
 */
export function run(command, args, env = {}) {
  const { status, error } = spawnSync(command, args, {
    cwd: root,
    stdio: "inherit",
    shell: process.platform === "win32" && command === "npm",
    env: { ...process.env, NEXT_TELEMETRY_DISABLED: "1", CHECKPOINT_DISABLE: "1", ...env },
  });
  if (error) console.error(error.message);
  if (status !== 0) process.exit(status ?? 1);
}

/**
 * @param {string} entry A path below `node_modules`.
 * @param {string[]} args
 * @param {Record<string, string>} [env]
 */
export function runTool(entry, args, env) {
  run(process.execPath, [path.join(root, "node_modules", entry), ...args], env);
}

/** @param {string[]} entries */
export function digestOfFiles(entries) {
  const hash = createHash("sha256");
  /** @param {string} entry */
  const visit = (entry) => {
    const file = path.join(root, entry);
    if (entry === "lib/server/generated") return;
    if (!statSync(file).isDirectory()) hash.update(entry).update(readFileSync(file));
    else for (const name of readdirSync(file).sort()) visit(`${entry}/${name}`);
  };
  entries.forEach(visit);
  return hash.digest("hex");
}

/**
 * @param {string} stamp
 * @param {string[]} entries
 */
function isCurrent(stamp, entries) {
  return existsSync(stamp) && readFileSync(stamp, "utf8") === digestOfFiles(entries);
}

export function ensureInstalled() {
  if (isCurrent(INSTALLED, ["package-lock.json"])) return;
  console.log("Installing packages...");
  // An npm that is packing or installing this folder passes its own options down.
  run("npm", ["ci", "--include=dev", "--no-global", "--no-dry-run"]);
  writeFileSync(INSTALLED, digestOfFiles(["package-lock.json"]));
}

/** Writes Prisma's client to `lib/server/generated`. */
export function generateClient() {
  // `generate` never runs Prisma's native schema engine, but tries to download it unless some executable is named.
  // Under its own name the CLI would count as a peer of the client, and `npm ci --omit=dev` would install its 200 MB.
  runTool("prisma-cli/build/index.js", ["generate", "--no-hints"], { PRISMA_SCHEMA_ENGINE_BINARY: process.execPath });
  writeFileSync(GENERATED, digestOfFiles(SCHEMA));
}

/** For what runs from the sources, and needs no build of the web app. */
export function ensureGenerated() {
  ensureInstalled();
  if (!isCurrent(GENERATED, SCHEMA)) generateClient();
}

/** Returns a function that marks the sources, as they are now, as built. */
export function beginBuild() {
  const sources = digestOfFiles(SOURCES);
  return () => writeFileSync(BUILT, sources);
}

export function buildIfChanged() {
  if (isCurrent(BUILT, SOURCES) && existsSync(path.join(root, "dist/cli.js"))) return;
  console.log("Building LaneShare. This takes a minute or two, and only after a change...");
  run(process.execPath, ["scripts/build.js"]);
}

export function ensureBuilt() {
  ensureInstalled();
  buildIfChanged();
}
