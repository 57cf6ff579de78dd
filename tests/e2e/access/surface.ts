import { readFileSync } from "node:fs";
import path from "node:path";

// What the built app really exposes, read from Next's own manifests.

const manifest = (name) => JSON.parse(readFileSync(`.next/${name}.json`, "utf8"));
const entries = Object.entries(manifest("app-path-routes-manifest"));

export const builtPages = () =>
  entries.filter(([file]) => file.endsWith("/page") && !file.startsWith("/_")).map(([, address]) => address);

export function builtRoutes() {
  return entries
    .filter(([file]) => file.endsWith("/route") && file !== "/icon.svg/route")
    .flatMap(([file, address]) => {
      const methods = readFileSync(path.join("app", `${file}.ts`), "utf8").match(
        /\b(GET|HEAD|POST|PUT|PATCH|DELETE|OPTIONS)\b(?= =|\(|,| })/g,
      );
      return methods.map((method) => `${method} ${address}`);
    });
}

/** Each server action by name, with its id and the address of a page that serves it. */
export function builtActions() {
  return Object.entries(manifest("server/server-reference-manifest").node).map(([id, { exportedName, workers }]) => {
    const [, address] = entries.find(([file]) => `app${file}` in workers);
    return { name: exportedName, id, address: address.replace(/\[\w+\]/g, "x") };
  });
}
