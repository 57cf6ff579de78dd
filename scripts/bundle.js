import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { build, context } from "esbuild";
import { digestOfFiles } from "./project.js";

const THREADS = {
  "reader-thread": "lib/runtime/reader-thread.ts",
  "solver-thread": "lib/allocation/solver-thread.ts",
};

/** @type {import("esbuild").BuildOptions} */
const OPTIONS = {
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  packages: "external",
  sourcemap: true,
  logLevel: "warning",
};

/** Bundles what runs under plain `node`: the command line and the threads that solve and read. */
export async function bundle() {
  const { dependencies, optionalDependencies } = JSON.parse(readFileSync("package.json", "utf8"));
  await build({
    ...OPTIONS,
    entryPoints: { cli: "lib/runtime/cli.ts", ...THREADS },
    outdir: "dist",
    // An installation has no dev dependencies, so what is used of them is bundled. Some of it calls `require`.
    packages: "bundle",
    external: [...Object.keys({ ...dependencies, ...optionalDependencies }), "next"],
    banner: { js: 'const require = process.getBuiltinModule("node:module").createRequire(import.meta.url);' },
  });
}

/**
 * Bundles the development server and its worker, and again after each edit. Resolves once a bundle is without errors.
 * @param {string} outdir
 * @param {() => void} onBundled
 * @returns {Promise<void>}
 */
export function watchBundle(outdir, onBundled) {
  const entryPoints = { develop: "lib/runtime/dev/develop.ts", worker: "lib/runtime/dev/worker.ts", ...THREADS };
  let bundled = "";
  return new Promise((resolve, reject) => {
    /** @type {import("esbuild").Plugin} */
    const report = {
      name: "report",
      setup: (bundler) =>
        bundler.onEnd(({ metafile }) => {
          // A new file beside a source sets off a run too, which changes nothing.
          const now = metafile ? digestOfFiles(Object.keys(metafile.outputs)) : bundled;
          if (now === bundled) return;
          bundled = now;
          resolve();
          onBundled();
        }),
    };
    context({ ...OPTIONS, entryPoints, outdir, metafile: true, plugins: [report] })
      .then((bundler) => bundler.watch())
      .catch(reject);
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
