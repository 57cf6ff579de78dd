// As a dependency, Next would install 350 MB, most of it a compiler, an image library and source maps that a built app
// never loads. So it is a dev dependency, and the build carries the part that serves pages.
import { cpSync, existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { root } from "./project.js";

/** Where the built pages look first. `lib/runtime/web-server.ts` loads Next from here too. */
const CARRIED = path.join(root, ".next/server/node_modules");
const UNUSED = /\.(map|d\.ts)$|[\\/]next[\\/]dist[\\/](esm|docs|bundle-analyzer)$/;

/** @param {string} name With the packages that it cannot do without, and their licences. */
export function carry(name) {
  const [from, to] = [path.join(root, "node_modules", name), path.join(CARRIED, name)];
  if (existsSync(to)) return;
  cpSync(from, to, { recursive: true, filter: (file) => !UNUSED.test(file) });
  const { dependencies = {} } = JSON.parse(readFileSync(path.join(from, "package.json"), "utf8"));
  for (const other of Object.keys(dependencies)) if (!existsSync(path.join(from, "node_modules", other))) carry(other);
}
