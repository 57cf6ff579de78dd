// Runs one of the long checks in `checks`, which drive the built program from outside.
import path from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { buildIfChanged, root } from "./project.js";

const [name] = process.argv.splice(2, 1);
// The install check builds a clone of its own.
if (name !== "install") buildIfChanged();
const outfile = path.join(root, `dist/checks/${name}.js`);
await build({
  entryPoints: [`checks/${name}/main.ts`],
  outfile,
  bundle: true,
  format: "esm",
  platform: "node",
  packages: "external",
});
await import(pathToFileURL(outfile).href);
