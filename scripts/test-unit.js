import { ensureGenerated, runTool } from "./project.js";

ensureGenerated();
// They only compute, so a process for each core is the quickest.
runTool("vitest/vitest.mjs", ["run", "--project", "unit", "--maxWorkers", "100%", ...process.argv.slice(2)]);
