import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { brotliDecompressSync } from "node:zlib";

const QUIET = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"];

function onPath() {
  const names = ["chromium", "chromium-browser", "google-chrome"];
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  return folders.flatMap((folder) => names.map((name) => path.join(folder, name))).find(existsSync);
}

/** The packaged Chromium brings the NSS libraries for machines that lack them. */
function withLibraries(executablePath: string) {
  if (spawnSync(executablePath, ["--version"]).status === 0) return undefined;
  const folder = path.resolve("node_modules/.cache/chromium-libraries");
  mkdirSync(folder, { recursive: true });
  const archive = brotliDecompressSync(readFileSync("node_modules/@sparticuz/chromium/bin/al2023.tar.br"));
  execFileSync("tar", ["-x", "-C", folder], { input: archive });
  return { ...process.env, LD_LIBRARY_PATH: path.join(folder, "lib") };
}

/** CHROMIUM_PATH, else a Chromium on PATH, else the one that comes as an npm package. Nothing is downloaded. */
export async function launchOptions() {
  const installed = process.env.CHROMIUM_PATH ?? onPath();
  if (installed) return { executablePath: installed, args: QUIET };
  const { default: packaged } = await import("@sparticuz/chromium");
  const executablePath = await packaged.executablePath();
  return { executablePath, args: QUIET, env: withLibraries(executablePath) };
}
