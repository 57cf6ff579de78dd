import { existsSync, readdirSync, readFileSync } from "node:fs";
import { expect, it } from "vitest";

const page = readFileSync("docs/architecture.md", "utf8");
const entriesOf = (folder) => readdirSync(folder, { withFileTypes: true }).filter(({ name }) => name !== "generated");

it("has an architecture page that names every folder of lib, and no path that is gone", () => {
  const folders = ["lib", "lib/server"].flatMap((folder) => entriesOf(folder).map(({ name }) => `${folder}/${name}/`));
  expect(folders.filter((folder) => !page.includes(`\`${folder}\``))).toEqual([]);
  const named = [...page.matchAll(/`((?:app|lib|components|tests|checks|scripts|prisma)\/[^` ]*)`/g)];
  expect(named.map(([, path]) => path).filter((path) => !existsSync(path))).toEqual([]);
  expect(entriesOf("components").filter((entry) => entry.isFile())).toEqual([]);
});
