import { pathToFileURL } from "node:url";
import { build } from "esbuild";

/** Bundles what runs under plain `node`: the command line and the threads that solve and read. */
export async function bundle() {
  await build({
    entryPoints: {
      cli: "lib/runtime/cli.ts",
      "reader-thread": "lib/runtime/reader-thread.ts",
      "solver-thread": "lib/allocation/solver-thread.ts",
    },
    outdir: "dist",
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    target: "node20",
    packages: "external",
    sourcemap: true,
    logLevel: "warning",
  });
}

/**
 * Bundles a program of the project's own, such as a benchmark, and runs it in this process.
 * @param {string} entry
 * @param {string} outfile
 */
export async function runBundled(entry, outfile) {
  await build({ entryPoints: [entry], outfile, bundle: true, format: "esm", platform: "node", packages: "external" });
  await import(pathToFileURL(outfile).href);
}
