import { build } from "esbuild";
import { pathToFileURL } from "node:url";
import { bundle } from "../scripts/bundle.js";

// The benchmarks time the bundle that users run, and lie beside it so that they find the solver's thread.
const outfile = "dist/bench.js";
await bundle();
await build({
  entryPoints: ["bench/main.ts"],
  outfile,
  bundle: true,
  format: "esm",
  platform: "node",
  packages: "external",
});
await import(pathToFileURL(outfile).href);
