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
