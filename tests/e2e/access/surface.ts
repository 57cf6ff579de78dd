import { readFileSync } from "node:fs";
import path from "node:path";
import { builtEntries } from "@/checks/support/built";

const entries = builtEntries(".");

export const builtPages = () =>
  entries.filter(([file]) => file.endsWith("/page") && !file.startsWith("/_")).map(([, address]) => address);

/** One route serves the whole API, so its operations come from the description that it publishes. */
export function builtRoutes(description) {
  const files = entries
    .filter(([file]) => file.endsWith("/route") && !["/icon.svg/route", "/api/v1/[[...path]]/route"].includes(file))
    .flatMap(([file, address]) => {
      const methods = readFileSync(path.join("app", `${file}.ts`), "utf8").match(
        /\b(GET|HEAD|POST|PUT|PATCH|DELETE|OPTIONS)\b(?= =|\(|,| })/g,
      );
      return methods.map((method) => `${method} ${address}`);
    });
  const operations = Object.entries(description.paths).flatMap(([address, item]) =>
    Object.keys(item).map((method) => `${method.toUpperCase()} /api/v1${address.replace(/\{(\w+)\}/g, "[$1]")}`),
  );
  return [...files, ...operations];
}
