// Runs one of the long checks in `checks`, which drive the built program from outside.
import { runBundled } from "./bundle.js";
import { buildIfChanged } from "./project.js";

const [name] = process.argv.splice(2, 1);
// The install check builds a clone of its own.
if (name !== "install") buildIfChanged();
await runBundled(`checks/${name}/main.ts`, `dist/checks/${name}.js`);
