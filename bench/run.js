import { build } from "esbuild";
import { pathToFileURL } from "node:url";
import { bundle } from "../scripts/bundle.js";
import { buildIfChanged } from "../scripts/project.js";

// The load benchmark starts the built web app.
const names = process.argv.slice(2);
if (names.length === 0 || names.includes("load")) buildIfChanged();

// The benchmarks time the bundle that users run, and lie beside it so that they find the solver's thread.
await bundle();
await build({
  entryPoints: { bench: "bench/main.ts" },
  outdir: "dist",
  chunkNames: "bench-[hash]",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  packages: "external",
});
await import(pathToFileURL("dist/bench.js").href);
