import { readdirSync, readFileSync } from "node:fs";

/** Every folder `tests/fixtures/release-N`. A new one is tested as soon as it is there. */
export const RELEASES = readdirSync("tests/fixtures").filter((name) => /^release-\d+$/.test(name));

export function readRelease(name) {
  const folder = `tests/fixtures/${name}`;
  const json = (file) => JSON.parse(readFileSync(`${folder}/${file}`, "utf8"));
  const lines = (file) =>
    readFileSync(`${folder}/${file}`, "utf8")
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line));
  return {
    ...json("release.json"),
    backup: `${folder}/backup.gz`,
    api: () => lines("api.jsonl"),
    commands: () => lines("commands.jsonl"),
    openapi: () => json("openapi.json"),
    functions: () => json("functions.json"),
  };
}
