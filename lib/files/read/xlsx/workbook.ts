import { posix } from "node:path";
import type { Faults } from "../faults";
import { MOST_SHEETS } from "../limits";
import type { Sheet } from "../sheet";
import { Archive } from "./archive";
import { numberCells } from "./formats";
import { sharedStrings } from "./strings";
import { type Workbook, worksheet } from "./worksheet";
import { elementsOf } from "./xml";

interface Relation {
  id: string;
  type: string;
  path: string;
}

/** The parts that the part at `path` points to. */
function relationsOf(archive: Archive, path: string): Relation[] {
  const { dir, base } = posix.parse(path);
  return elementsOf(archive, posix.join(dir, "_rels", `${base}.rels`), ["Relationship"]).map(
    ({ attributes: { Id = "", Type = "", Target = "" } }) => ({
      id: Id,
      type: posix.basename(Type),
      path: posix.resolve("/", dir, Target).slice(1),
    }),
  );
}

export function isZip(bytes: Buffer): boolean {
  return bytes.toString("hex", 0, 4) === "504b0304";
}

/** The sheets of an .xlsx file that its user can see, in the order of their tabs. */
export function workbookSheets(bytes: Buffer, faults: Faults): Sheet[] {
  const archive = new Archive(bytes, faults);
  const main = relationsOf(archive, "").find(({ type }) => type === "officeDocument") ?? archive.refuse();
  const relations = relationsOf(archive, main.path);
  const pathOf = (wanted: string): string | undefined =>
    relations.find(({ type, path }) => type === wanted && archive.has(path))?.path;
  const elements = elementsOf(archive, main.path, ["workbookPr", "sheet"]);
  const from1904 = elements.some(({ attributes }) => ["1", "true"].includes(attributes.date1904 ?? ""));
  const book: Workbook = {
    archive,
    sharedString: sharedStrings(archive, pathOf("sharedStrings")),
    numberCell: numberCells(archive, pathOf("styles"), from1904),
  };

  const tabs = elements.filter(
    ({ name, attributes: { state = "visible" } }) => name === "sheet" && state === "visible",
  );
  if (tabs.length > MOST_SHEETS)
    faults.stop({ cause: `the workbook has more than ${MOST_SHEETS} sheets, which is the limit` });
  const seen = new Set<string>();
  const sheets = tabs.flatMap(({ attributes: { id, name = "" } }) => {
    const part = relations.find((relation) => relation.id === id && relation.type === "worksheet");
    // Tabs that share one part would have it unpacked many times over.
    if (!part || seen.has(part.path.toLowerCase())) return [];
    seen.add(part.path.toLowerCase());
    return [worksheet(book, name, part.path)];
  });
  return sheets.length > 0 ? sheets : archive.refuse();
}
