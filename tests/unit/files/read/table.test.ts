import iconv from "iconv-lite";
import { describe, expect, it } from "vitest";
import { readCarriers } from "@/lib/files/read/carriers";
import { readLanes } from "@/lib/files/read/lanes";
import { fileOf, LANE_OPTIONS, lines, problemsOf, refusal } from "./helpers";

const names = (bytes: Uint8Array, encoding?: string): (string | null)[] =>
  readCarriers(fileOf(bytes), { encoding }).map(({ name }) => name);

describe("encodings", () => {
  const text = "code,name\r\nA,Müller & Søn\r\nB,L’Été – Größe\r\n";

  it.each([
    ["utf-8", false],
    ["utf-8", true],
    ["utf-16le", true],
    ["utf-16le", false],
    ["utf-16be", true],
    ["utf-16be", false],
    ["utf-32le", true],
    ["windows-1252", false],
  ])("reads %s (byte-order mark: %s)", (encoding, addBOM) => {
    expect(names(iconv.encode(text, encoding, { addBOM }))).toEqual(["Müller & Søn", "L’Été – Größe"]);
  });

  it("says when it took a file for Windows-1252", () => {
    const notices: string[] = [];
    readCarriers(fileOf(iconv.encode(text, "windows-1252")), { onNotice: (notice) => notices.push(notice) });
    expect(notices).toEqual([expect.stringContaining("read as Windows-1252")]);
  });

  it.each([
    ["windows-1250", "Łódź Spedycja"],
    ["windows-1251", "Перевозки"],
    ["cp949", "션렐융 먈돐"],
  ])("refuses %s until it is named", (encoding, name) => {
    const bytes = iconv.encode(`code,name\nA,${name}\n`, encoding);
    expect(problemsOf(() => names(bytes))).toEqual([expect.stringMatching(/^row 2: .*encoding is unclear.*CSV UTF-8/)]);
    expect(names(bytes, encoding)).toEqual([name]);
  });

  it("lets a file's own encoding win over the option", () => {
    expect(names(Buffer.from(text), "windows-1250")[0]).toBe("Müller & Søn");
  });

  it("refuses an encoding that does not exist", () => {
    expect(problemsOf(() => names(Buffer.from(text), "klingon"))[0]).toContain('no encoding "klingon"');
  });

  it.each(["504b030414000600", "d0cf11e0a1b11ae1", "255044462d312e37", "89504e470d0a1a0a0000000d49484452"])(
    "tells how to convert a binary file that starts %s",
    (hex) => expect(problemsOf(() => names(Buffer.from(hex, "hex")))).toEqual([expect.stringContaining("save as CSV")]),
  );
});

describe("layout", () => {
  it("numbers rows as a spreadsheet shows them", () => {
    const file = lines(
      "sep=;",
      "Our carriers",
      "",
      " NAME ;Code",
      '"Two',
      'lines";A',
      ";",
      "Other;B",
      " NAME ;Code",
      "x;C",
    );
    expect(readCarriers(file).map(({ row, code }) => [row, code])).toEqual([
      [4, "A"],
      [6, "B"],
      [8, "C"],
    ]);
  });

  it("keeps codes as text, and undoes what keeps a spreadsheet from altering them", () => {
    const file = lines("code,name", "007,'=Sum", '"=""0012""",\'t Hart', "'-A,\u200bMu\u0308ller");
    expect(readCarriers(file).map(({ code, name }) => [code, name])).toEqual([
      ["007", "=Sum"],
      ["0012", "'t Hart"],
      ["-A", "Müller"],
    ]);
  });

  it("takes synonyms and a currency in a heading, and reports the columns it ignores", () => {
    const notices: string[] = [];
    const file = lines("Carrier Code,From,To,Trips,Revenue (EUR),Revenue (000),Driver", "A,X,Y,2,10,7,Kim");
    const [lane] = readLanes(file, { ...LANE_OPTIONS, onNotice: (notice) => notices.push(notice) });
    expect(lane).toMatchObject({ carrier: "A", origin: "X", destination: "Y", revenue: 1000n });
    expect(notices).toEqual(['in.csv: ignored the columns "Revenue (000)" and "Driver".']);
  });

  it("names missing, repeated and misspelt columns together", () => {
    expect(problemsOf(() => readLanes(lines("carrier,origin,Origin,trips,pallts"), LANE_OPTIONS))).toEqual([
      'row 1, column origin: the header has it twice: "origin" and "Origin"',
      "row 1, column destination: the header lacks this column",
      'row 1, column pallets: the heading "pallts" looks misspelt. Correct or rename it.',
    ]);
  });

  it.each([
    ["", "the file is empty"],
    ["code,name\n", "no rows below the header"],
    ["A,Alpha\n", "there is no header"],
    ['code,name\nA,Alpha\nB,"Beta\nC,Gamma\n', "row 3: a quotation mark"],
    ['code,name\nA,"Alpha\nB,"Beta"x\nC,Gamma\n', "row 2: a quotation mark"],
  ])("refuses %j", (text, cause) => {
    expect(problemsOf(() => readCarriers(fileOf(text)))).toEqual([expect.stringContaining(cause)]);
  });

  it("refuses a row that an unquoted comma cut in two, but not a trailing delimiter", () => {
    const header = "carrier,origin,destination,trips,pallets,revenue";
    const file = lines(header, "A,X,Y,1,5,10", "A,X,Y,1,5,1,250.00", "A,X,Y,1,5,5,");
    expect(problemsOf(() => readLanes(file, LANE_OPTIONS)).map((problem) => problem.slice(0, 26))).toEqual([
      "row 3: the row has 7 cells",
      "row 4: the row has 7 cells",
    ]);
    expect(readLanes(lines(header, "A,X,Y,1,5,10,", "A,Y,X,1,5,10,"), LANE_OPTIONS)).toHaveLength(2);
  });

  it("lists 50 problems and counts the rest", () => {
    const file = lines("carrier,origin,destination,trips", ...Array<string>(70).fill("A,X,Y,0"));
    const { message, problems } = refusal(() => readLanes(file, LANE_OPTIONS));
    expect(problems).toHaveLength(50);
    expect(message).toBe("in.csv has 70 problems. The first 50 are listed, leaving 20 more.");
  });
});
