import { expect, it } from "vitest";
import type { Books } from "@/lib/settlement/books";
import { BOOKS, booksOf, exported, MEMBERS, refusal, rowsOf, seenBy, textOf, using } from "./support";

const OWN = seenBy("B", BOOKS);

async function linesOf(books: Books, settings = {}): Promise<string[]> {
  return textOf(await exported("datev", books, using(settings))).split("\r\n");
}

it("opens with the 31 fields of the header", async () => {
  const [header] = await linesOf(OWN, { datevConsultant: "29098", datevClient: "55003" });
  expect(header).toBe(
    '"EXTF";700;21;"Buchungsstapel";13;20261006020304005;;"LS";"LaneShare";"";29098;55003;20260101;4;20260901;20260930;' +
      '"LaneShare 2026-09-01";"";1;0;0;"EUR";;"";;;"";;;"";""',
  );
  expect(header.split(";")).toHaveLength(31);
});

it("has 125 columns, each in its place", async () => {
  const [, headings, ...rows] = (await linesOf(OWN)).map((line) => line.split(";"));
  expect(rows.map((row) => row.length)).toEqual([125, 125, 125, 125, 1]);
  expect(new Set(headings).size).toBe(125);
  expect([1, 8, 14, 37, 49, 88, 114, 125].map((number) => headings[number - 1])).toEqual([
    ...["Umsatz (ohne Soll/Haben-Kz)", "Gegenkonto (ohne BU-Schlüssel)", "Buchungstext", "KOST1 - Kostenstelle"],
    ...["Zusatzinformation- Inhalt 1", "Stück", "Festschreibung", "Abw. Skontokonto"],
  ]);
});

it("books positive amounts with a side against the contra account, unlocked", async () => {
  const rows = (await linesOf(OWN, { datevPayable: "70001" })).slice(2, -1).map((line) => line.split(";"));
  expect([rows[0], rows[3]].map((row) => row.slice(0, 14).join(";"))).toEqual([
    '17500,00;"S";"EUR";;;"";3100;1792;"";3009;"LS-20260901-1-B";"";;"Linehaul bought from the alliance"',
    '2000,00;"H";"EUR";;;"";70001;1792;"";3009;"LS-20260901-1-B";"";;"Payable to Müller Spedition"',
  ]);
  expect(rows.map((row) => row[113])).toEqual(["0", "0", "0", "0"]);
});

it.each([
  ["01", "2026-12-28", "2027-01-03", "20270101;4;20270101;20270103"],
  ["10", "2026-09-01", "2026-09-30", "20251001;4;20260901;20260930"],
  ["07", "2026-07-01", "2026-09-30", "20260701;4;20260901;20260930"],
])("stays within a fiscal year from month %s for %s to %s", async (datevFiscalYearStart, startsOn, endsOn, dates) => {
  const [header] = await linesOf({ ...OWN, period: { id: "p", startsOn, endsOn } }, { datevFiscalYearStart });
  expect(header.split(";").slice(12, 16).join(";")).toBe(dates);
});

it("spells in Latin letters what Windows-1252 lacks, and cuts text at 60 characters", async () => {
  const name = `"Łódź"; Ärger\nВолга ${"x".repeat(60)}`;
  const file = await exported("datev", seenBy("B", booksOf(MEMBERS.with(0, { ...MEMBERS[0], name }))));
  expect(rowsOf(file)[3].Buchungstext).toBe(`Payable to "Lódz"; Ärger Volga `.padEnd(60, "x"));
  expect(file.content).toContain(0xc4);
});

it("keeps the document field to its characters and length", async () => {
  const code = "Żubr & Syn, oddział w Białymstoku";
  const [row] = rowsOf(await exported("datev", seenBy(code, booksOf(MEMBERS.with(1, { ...MEMBERS[1], code })))));
  expect(row["Belegfeld 1"]).toMatch(/^LS-20260901-1-Zubr-Syn-oddzia-[0-9A-F]{6}$/);
});

it("refuses an amount of more than ten digits", async () => {
  const books = booksOf(MEMBERS.with(1, { ...MEMBERS[1], standAloneCost: 10n ** 12n }));
  await expect(exported("datev", seenBy("B", books))).rejects.toMatchObject(refusal("invalid", "9,999,999,999.99"));
});
