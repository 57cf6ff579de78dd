import { bundle, runBundled } from "../scripts/bundle.js";

// The benchmarks time the bundle that users run, and lie beside it so that they find the solver's thread.
await bundle();
await runBundled("bench/main.ts", "dist/bench.js");
