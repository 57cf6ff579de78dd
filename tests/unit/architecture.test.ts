import { existsSync, readdirSync, readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { groupBy } from "@/lib/base/group-by";

const page = readFileSync("docs/architecture.md", "utf8");
const entriesOf = (folder) => readdirSync(folder, { withFileTypes: true }).filter(({ name }) => name !== "generated");

it("has an architecture page that names every folder of lib, and no path that is gone", () => {
  const folders = ["lib", "lib/server"].flatMap((folder) => entriesOf(folder).map(({ name }) => `${folder}/${name}/`));
  expect(folders.filter((folder) => !page.includes(`\`${folder}\``))).toEqual([]);
  const named = [...page.matchAll(/`((?:app|lib|components|tests|checks|scripts|prisma)\/[^` ]*)`/g)];
  expect(named.map(([, path]) => path).filter((path) => !existsSync(path))).toEqual([]);
  expect(entriesOf("components").filter((entry) => entry.isFile())).toEqual([]);
});

it("exports each name from one file alone", () => {
  // Next and the table of commands ask for these by name.
  const fixed = ["metadata", "GET", "run", "usage"];
  const files = ["app", "components", "lib"]
    .flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => `${folder}/${name}`))
    .filter((file) => /\.tsx?$/.test(file) && !file.includes("generated"));
  const exported = files.flatMap((file) =>
    [
      ...readFileSync(file, "utf8").matchAll(/^export (?:async )?(?:function\*?|const|type|interface|class) (\w+)/gm),
    ].map(([, name]) => ({ name, file })),
  );
  const twins = [...groupBy(exported, ({ name }) => name)].filter(
    ([name, all]) => all.length > 1 && !fixed.includes(name),
  );
  expect(twins.flatMap(([, all]) => all)).toEqual([]);
});
