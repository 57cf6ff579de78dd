import path from "node:path";

/** Where an installed package keeps its data files, from the web app's bundle as from the command line's. */
export function packageFolder(name: string): string {
  // Not imported, because webpack rewrites an imported `createRequire` and the lookups made with it.
  const { createRequire } = process.getBuiltinModule("node:module");
  const { resolve } = createRequire(path.resolve(process.env.LANESHARE_ROOT ?? process.cwd(), "package.json"));
  return path.dirname(resolve(`${name}/package.json`));
}
