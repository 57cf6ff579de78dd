import path from "node:path";

function installed(): NodeJS.Require {
  // Not imported, because webpack rewrites an imported `createRequire` and the lookups made with it.
  const { createRequire } = process.getBuiltinModule("node:module");
  return createRequire(path.resolve(process.env.LANESHARE_ROOT ?? process.cwd(), "package.json"));
}

/** Where an installed package keeps its data files, from the web app's bundle as from the command line's. */
export function packageFolder(name: string): string {
  return path.dirname(installed().resolve(`${name}/package.json`));
}

/** Loads a large package only once it is needed, from code that cannot wait for an `import()`. */
export function requirePackage<Exports>(name: string): Exports {
  return installed()(name) as Exports;
}
