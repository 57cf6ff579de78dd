import type { Faults } from "./faults";
import { MAX_ROWS, MOST_COLUMNS, MOST_SHEETS, tooMany } from "./limits";
import { fillingMerges, type Merge, mergeNotices } from "./merged-cells";
import { type RowVisitor, type Sheet, storedNumber } from "./sheet";
import { Archive } from "./xlsx/archive";
import { type Attributes, localName, parseXml } from "./xlsx/xml";

// Read piece by piece, as a few bytes of .ods can ask for a cell to be repeated a billion times.

const TYPE = "application/vnd.oasis.opendocument.spreadsheet";
const CONTENT = "content.xml";
const SPACES: Record<string, string> = { s: " ", tab: " ", "line-break": "\n" };

export function isOpenDocument(bytes: Buffer): boolean {
  return bytes.subarray(0, 200).includes(TYPE) || bytes.subarray(-4096).includes("META-INF/manifest.xml");
}

function plainAttributes(read: () => Attributes): Attributes {
  return Object.fromEntries(Object.entries(read()).map(([key, value]) => [localName(key), value]));
}

const times = (text: string | undefined): number => Math.max(1, Math.floor(Number(text)) || 1);

function cellOf(cell: Attributes, text: string): string {
  if (cell["value-type"] === "error") return text;
  if (cell["date-value"]) return cell["date-value"].slice(0, 16).replace("T00:00", "").replace("T", " ");
  const number = Number(cell.value);
  // A code such as 04101 is a number that is shown with its zeros.
  if (!Number.isFinite(number) || /^0\d+$/.test(text)) return text;
  return storedNumber(String(Number(number.toPrecision(15))));
}

/** Visits the rows of the table at `wanted`, and adds its merged cells to `merges` as it meets them. */
function walk(
  archive: Archive,
  wanted: number,
  take: RowVisitor,
  limit: number,
  merges: Merge[],
  faults: Faults,
): void {
  const visit = fillingMerges(merges, take);
  let [table, row, column, repeats, inNote] = [-1, 0, 0, 1, false];
  let [cells, paragraphs]: string[][] = [[], []];
  let cell: Attributes = {};
  const parsing = parseXml(archive, CONTENT, {
    open(tag, read) {
      if (tag === "table") table++;
      if (table !== wanted) return;
      if (tag === "table-row") [cells, column, repeats] = [[], 0, times(plainAttributes(read)["number-rows-repeated"])];
      else if (tag.endsWith("table-cell")) [cell, paragraphs] = [plainAttributes(read), []];
      else if (tag === "annotation") inNote = true;
      else if (tag === "p" && !inNote) paragraphs.push("");
      else if (tag in SPACES && !inNote && paragraphs.length > 0) paragraphs[paragraphs.length - 1] += SPACES[tag];
    },
    text(piece) {
      if (table === wanted && !inNote && paragraphs.length > 0) paragraphs[paragraphs.length - 1] += piece;
    },
    close(tag) {
      if (table !== wanted) return;
      if (tag === "annotation") inNote = false;
      if (tag.endsWith("table-cell")) {
        const value = cellOf(cell, paragraphs.splice(0).join("\n").replaceAll("\0", "").trim());
        const [end, rows] = [column + times(cell["number-columns-repeated"]), times(cell["number-rows-spanned"])];
        if (rows > 1) merges.push({ column, firstRow: row + 1, lastRow: row + rows });
        for (let at = cells.length; value !== "" && at < Math.min(end, MOST_COLUMNS); at++)
          cells.push(at < column ? "" : value);
        column = end;
      }
      if (tag !== "table-row") return;
      if (cells.length > 0 && row + repeats > 2 * MAX_ROWS) faults.stop({ cause: tooMany("rows", MAX_ROWS) });
      for (let at = 1; cells.length > 0 && at <= repeats && row + at <= limit; at++) visit([...cells], row + at);
      row += repeats;
    },
  });
  while (table <= wanted && row < limit) if (parsing.next().done) break;
}

/** The tables of an .ods file that are not hidden. */
export function openDocumentSheets(bytes: Buffer, faults: Faults): Sheet[] {
  const archive = new Archive(bytes, faults);
  const hidden = new Set<string | undefined>();
  const tables: Attributes[] = [];
  let style = "";
  const parsing = parseXml(archive, CONTENT, {
    open(tag, read, decode) {
      if (tag === "style") style = plainAttributes(read).name ?? "";
      if (tag === "table-properties" && plainAttributes(read).display === "false") hidden.add(style);
      if (tag === "table") tables.push({ ...plainAttributes(read), name: decode(plainAttributes(read).name ?? "") });
    },
  });
  while (!parsing.next().done) if (tables.length > MOST_SHEETS) faults.stop({ cause: tooMany("sheets", MOST_SHEETS) });

  const sheets = tables.flatMap(({ name, "style-name": styleName }, at): Sheet[] => {
    if (hidden.has(styleName)) return [];
    let merges: Merge[] = [];
    const scan: Sheet["scan"] = (visit) => walk(archive, at, visit, Infinity, (merges = []), faults);
    const head: Sheet["head"] = (limit) => {
      const rows: string[][] = [];
      walk(archive, at, (cells, row) => (rows[row - 1] = cells), limit, [], faults);
      return Array.from(rows, (cells) => cells ?? []);
    };
    const notices: Sheet["notices"] = (headerRow) => mergeNotices(merges, headerRow);
    return [{ name, plain: false, head, scan, notices, size: () => ({ rows: 0, counted: false }) }];
  });
  return sheets.length > 0 ? sheets : archive.refuse();
}
