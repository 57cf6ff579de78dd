import { ensureBuilt } from "./project.js";

ensureBuilt();
const { main } = await import(new URL("../dist/cli.js", import.meta.url).href);
process.exitCode = await main(["start", ...process.argv.slice(2)]);
