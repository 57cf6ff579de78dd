// Runs one of the long checks in `checks`, which drive the built program from outside.
import { runBundled } from "./bundle.js";
import { buildIfChanged } from "./project.js";

const [name] = process.argv.splice(2, 1);
// The install check builds a clone of its own, and a release is recorded from the checkout that it is given.
if (["faults", "pictures"].includes(name)) buildIfChanged();
await runBundled(`checks/${name}/main.ts`, `dist/checks/${name}.js`);
