import { rmSync } from "node:fs";
import path from "node:path";
import { bundle } from "./bundle.js";
import { beginBuild, root, runTool } from "./project.js";

if (process.argv.includes("--cli")) {
  await bundle();
} else {
  const markBuilt = beginBuild();
  // `generate` never runs Prisma's native schema engine, but tries to download it unless some executable is named.
  runTool("prisma/build/index.js", ["generate", "--no-hints"], { PRISMA_SCHEMA_ENGINE_BINARY: process.execPath });
  rmSync(path.join(root, "dist"), { recursive: true, force: true });
  await bundle();
  runTool("next/dist/bin/next", ["build", "--webpack"]);
  markBuilt();
}
