import { strToU8, zipSync } from "fflate";

/** Text goes into the shared strings. `xml` is a cell's attributes and content as a program would write them. */
export type WorkbookCell = string | number | null | { value: number; format: string | number } | { xml: string };

const escape = (text: string): string => text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);

const RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

function relations(targets: [type: string, target: string][]): string {
  const each = targets.map(
    ([type, target], at) => `<Relationship Id="rId${at}" Type="${RELATIONS}/${type}" Target="${target}"/>`,
  );
  return `<?xml version="1.0"?><Relationships>${each.join("")}</Relationships>`;
}

export function workbookParts(
  sheets: Record<string, WorkbookCell[][]>,
  { from1904 = false, hidden = "" } = {},
): Record<string, string> {
  const strings: string[] = [];
  const formats: (string | number)[] = [0];
  const content = (cell: Exclude<WorkbookCell, null>): string => {
    if (typeof cell === "string") return `t="s"><v>${strings.push(cell) - 1}</v>`;
    if (typeof cell === "number") return `><v>${cell}</v>`;
    return "xml" in cell ? cell.xml : `s="${formats.push(cell.format) - 1}"><v>${cell.value}</v>`;
  };
  const rowXml = (cells: WorkbookCell[], at: number): string => {
    const each = cells.map((cell, column) =>
      cell === null ? "" : `<c r="${String.fromCharCode(65 + column)}${at + 1}" ${content(cell)}</c>`,
    );
    return cells.length === 0 ? "" : `<row r="${at + 1}">${each.join("")}</row>`;
  };
  const names = Object.keys(sheets);
  const worksheets = names.map((name, at) => [
    `xl/worksheets/${at}.xml`,
    `<worksheet><sheetData>${sheets[name].map(rowXml).join("")}</sheetData></worksheet>`,
  ]);
  const tabs = names.map(
    (name, at) => `<sheet name="${escape(name)}" r:id="rId${at}"${name === hidden ? ' state="hidden"' : ""}/>`,
  );
  const codes = formats.map((format, at) =>
    typeof format === "string" ? `<numFmt numFmtId="${164 + at}" formatCode="${escape(format)}"/>` : "",
  );
  const styles = formats.map((format, at) => `<xf numFmtId="${typeof format === "string" ? 164 + at : format}"/>`);
  return {
    "_rels/.rels": relations([["officeDocument", "xl/workbook.xml"]]),
    "xl/_rels/workbook.xml.rels": relations([
      ...names.map((_, at): [string, string] => ["worksheet", `worksheets/${at}.xml`]),
      ["sharedStrings", "/xl/strings.xml"],
      ["styles", "styles.xml"],
    ]),
    "xl/workbook.xml": `<workbook><workbookPr date1904="${Number(from1904)}"/><sheets>${tabs.join("")}</sheets></workbook>`,
    "xl/strings.xml": `<sst>${strings.map((text) => `<si><t>${escape(text)}</t></si>`).join("")}</sst>`,
    "xl/styles.xml": `<styleSheet><numFmts>${codes.join("")}</numFmts><cellStyleXfs><xf numFmtId="14"/></cellStyleXfs><cellXfs>${styles.join("")}</cellXfs></styleSheet>`,
    ...(Object.fromEntries(worksheets) as Record<string, string>),
  };
}

export function zipOf(parts: Record<string, string>, level: 0 | 1 = 1): Buffer {
  return Buffer.from(
    zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)])), { level }),
  );
}

export function workbookOf(...args: Parameters<typeof workbookParts>): Buffer {
  return zipOf(workbookParts(...args));
}
