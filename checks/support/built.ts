// What a built app exposes, read from Next's own manifests.
import { readFileSync } from "node:fs";
import path from "node:path";

type Actions = { node: Record<string, { exportedName: string; workers: object }> };

export interface BuiltAction {
  name: string;
  id: string;
  /** Of a page that serves it. */
  address: string;
}

const manifest = (packageDir: string, name: string): unknown =>
  JSON.parse(readFileSync(path.join(packageDir, `.next/${name}.json`), "utf8"));

/** Each page and route, as its file below `app` and its address. */
export function builtEntries(packageDir: string): [file: string, address: string][] {
  return Object.entries(manifest(packageDir, "app-path-routes-manifest") as Record<string, string>);
}

export function builtActions(packageDir: string): BuiltAction[] {
  const entries = builtEntries(packageDir);
  const { node } = manifest(packageDir, "server/server-reference-manifest") as Actions;
  return Object.entries(node).map(([id, { exportedName, workers }]) => {
    const address = entries.find(([file]) => `app${file}` in workers)?.[1] ?? "/";
    return { name: exportedName, id, address: address.replace(/\[\w+\]/g, "x") };
  });
}
