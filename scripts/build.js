import { rmSync } from "node:fs";
import path from "node:path";
import { bundle } from "./bundle.js";
import { carry } from "./carry-next.js";
import { beginBuild, generateClient, root, runTool } from "./project.js";

if (process.argv.includes("--cli")) {
  await bundle();
} else {
  const markBuilt = beginBuild();
  generateClient();
  rmSync(path.join(root, "dist"), { recursive: true, force: true });
  await bundle();
  runTool("next/dist/bin/next", ["build", "--webpack"]);
  carry("next");
  markBuilt();
}
