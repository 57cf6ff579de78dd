import XLSX from "@e965/xlsx";
import { strToU8, zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { rollUpShipments } from "@/lib/files/import/shipments/roll-up";
import { findAddress } from "@/lib/files/places/find-address";
import { readPostcodeLists } from "@/lib/files/places/postcode-lists";
import { readCostVector } from "@/lib/files/read/cost-vector";
import { parseDate } from "@/lib/files/read/dates";
import { readDistances } from "@/lib/files/read/distances";
import { readTerminals } from "@/lib/files/read/terminals";

const fileOf = (content) => ({ name: "f", bytes: typeof content === "string" ? strToU8(content) : content });
const roll = (content, options = {}) =>
  rollUpShipments(fileOf(content), {
    ...{ currencyDigits: 2, periods: "months", carriers: [], ownCarrier: "A", terminals: [], country: "DE" },
    ...options,
  });
const lanesOf = (result) =>
  result.periods.flatMap(({ lanes }) =>
    lanes.map(({ origin, destination, pallets, days, revenue }) =>
      [origin, destination, pallets, ...days, revenue].join(" "),
    ),
  );
const KOLN_HAMBURG = ["KOLN-DE HAMBURG-DE 3 2026-03-16 12050"];

it.each([
  "Abholdatum;Abholort;Lieferort;Anz. Paletten;Frachterlös",
  "Ladetag;Ort Beladung;Ort Entladung;Stellplätze;Nettofracht",
  "Ophaaldatum;Laadadres;Losadres;Palletplaatsen;Vrachtprijs",
  "Date d'enlèvement;Ville de chargement;Ville de livraison;Nb palettes;Montant HT",
  "Data załadunku;Miejsce załadunku;Miejsce rozładunku;Liczba palet;Fracht netto",
  "Fecha de carga;Población origen;Población destino;Nº de palets;Importe",
  "Data di carico;Luogo di carico;Località consegna;Numero bancali;Nolo",
  "Date;From;To;Qty Pallets;Revenue",
  "Ladedatum;Von;Nach;Anzahl EP;Fracht",
])("knows the headings %s", (header) => {
  expect(lanesOf(roll(`${header}\n16.03.2026;Köln;Hamburg;3;120,50`))).toEqual(KOLN_HAMBURG);
});

it("reads or asks about a column of pallets or weight, and leaves their neighbours alone", () => {
  const read = (heading, cell) => roll(`date,from,to,${heading}\n2026-03-16,Köln,Hamburg,${cell}`);
  expect(lanesOf(read("Gross Wt (kg)", 1400))[0]).toContain(" 2 ");
  expect(read("Weight (tons)", 1).questions).toMatchObject([{ setting: "weightUnit" }]);
  expect(read("Pallets loaded at dock", 3).questions).toMatchObject([{ setting: "mapping", field: "pallets" }]);
  expect(read("Pallet type,Pallet no", "EUR,4711").questions).toEqual([]);
  expect(roll("Wann,Woher,Wohin,Pallets\n1,2,3,4").questions.map(({ field }) => field)).toEqual([
    "date",
    "origin",
    "destination",
  ]);
});

it.each([
  "Di 17.03.2026 7:05",
  "martes, 17 de marzo de 2026",
  "17 marca 2026 r.",
  "mar 17/03/2026",
  "Mar 17, 2026",
  "17.03.2026 um 08.15 Uhr",
])("reads the date %s", (text) => expect(parseDate(text).dmy).toBe("2026-03-17"));

describe("other workbooks", () => {
  const written = (bookType) => {
    const day = { t: "n", v: 46097, z: "dd/mm/yyyy" };
    const sheet = XLSX.utils.aoa_to_sheet([
      ["date", "from", "to", "pallets", "revenue"],
      [day, "Köln", "Hamburg", 1.125, 100.25],
      [day, null, "Hamburg", 1.875, 20.25],
    ]);
    sheet["!merges"] = [XLSX.utils.decode_range("B2:B3")];
    return XLSX.write({ SheetNames: ["März"], Sheets: { März: sheet } }, { bookType, type: "buffer" });
  };

  it.each(["xlsx", "biff8", "ods", "xlml"])("reads %s with its dates, numbers and merged cells", (type) => {
    expect(lanesOf(roll(written(type)))).toEqual(KOLN_HAMBURG);
  });

  it("leaves a web page's numbers to the usual rules", () => {
    const row = (...cells) => `<tr><td>${cells.join("</td><td>")}</td></tr>`;
    const page = `<table>${row("date", "from", "to", "kg", "revenue")}${row("16.03.2026", "K&ouml;ln", "Hamburg", "2.100", "120,50")}</table>`;
    expect(lanesOf(roll(page))).toEqual(KOLN_HAMBURG);
  });

  it("refuses a damaged file, a page without a table, and an .ods that repeats a cell without end", () => {
    const cell = '<table:table-cell table:number-columns-repeated="500" office:value="1"/>';
    const content = `<d><table:table><table:table-row table:number-rows-repeated="4000000">${cell}</table:table-row></table:table></d>`;
    const bomb = zipSync({ "content.xml": strToU8(content), "META-INF/manifest.xml": strToU8("<m/>") });
    const causes = [written("biff8").subarray(0, 700), "<html><p>Log in</p></html>", bomb].map(
      (one) => roll(one).problems[0].cause,
    );
    expect(causes).toEqual(
      [/damaged workbook/, /without a table/, /more than 500,000 rows/].map((cause) => expect.stringMatching(cause)),
    );
  });
});

describe("places", () => {
  const blank = { text: "", city: "", state: "", postcode: "", country: "", position: null };
  const find = (address, gazetteer = {}) =>
    findAddress({ ...blank, ...(address.length ? { text: address } : address) }, gazetteer);

  it.each([
    ["Hafenweg 12, 20457 Hamburg, Deutschland", "", "HAMBURG-DE"],
    ["34117 Kassel, Hauptstr. 5", "DE", "KASSEL-DE"],
    ["Halle/Saale", "DE", "HALLE-SAALE-DE"],
    ["PL-61-001 Poznań", "DE", "POZNAN-PL"],
    ["Unit 4, 10 Dock Road, Leeds LS1 4AP, UK", "", "LEEDS-GB"],
    ["Firenze (FI)", "", "FLORENCE-IT"],
    ["9000 ST GALLEN", "CH", "SANKT-GALLEN-CH"],
    ["45402 Example Pkwy, Columbus, OH", "US", "COLUMBUS-OH"],
    ["12345 Example Pkwy Dayton OH 45402", "US", "45402"],
    ["Venlo", "DE", "VENLO-NL"],
  ])("finds %s", (text, country, code) => {
    expect(
      find(text, { country }).location?.code.replace("ST-GALLEN", "SANKT-GALLEN").replace("FIRENZE", "FLORENCE"),
    ).toBe(code);
  });

  it("refuses a town far from its postcode, and mends coordinates that their town contradicts", () => {
    expect(find("80331 Hamburg", { country: "DE" })).toMatchObject({
      location: null,
      note: expect.stringContaining("lies far from"),
    });
    const slipped = find({ city: "Dayton", state: "OH", position: { latitude: 39.76, longitude: 84.19 } });
    expect(slipped.location).toMatchObject({ longitude: -84.19 });
  });

  it("places villages and bare postcodes by a GeoNames file, zipped or not", () => {
    const line = (postcode, name, north, east) =>
      ["DE", postcode, name, "", "", "", "", "", "", north, east, 4].join("\t");
    const text = [line("01234", "Kleinbeispiel", 51.1, 13.5), line("15230", "Frankfurt (Oder)", 52.34, 14.54)].join(
      "\n",
    );
    const postcodes = readPostcodeLists(fileOf(zipSync({ "readme.txt": strToU8("x"), "DE.txt": strToU8(text) })));
    expect(postcodes).toEqual(readPostcodeLists(fileOf(text)));
    expect(find("1234", { country: "DE", postcodes }).location).toMatchObject({
      code: "KLEINBEISPIEL-DE",
      latitude: 51.1,
    });
    expect(find("15230 Frankfurt", { country: "DE", postcodes }).location).toMatchObject({ longitude: 14.54 });
    expect(find("01234", { country: "DE" }).note).toContain("No postcodes are loaded for DE");
    expect(() => readPostcodeLists(fileOf("a,b"))).toThrow("1 problem");
  });

  it("names every doubtful place", () => {
    const towns = ["Salzburg", "Venlo", "Paris", "Lyon", "Zürich", "Wien"];
    const { notices } = roll(["date,from,to,pallets", ...towns.map((town) => `2026-03-16,Köln,${town},1`)].join("\n"));
    for (const town of towns) expect(notices.join()).toContain(`"${town}" (taken for`);
  });

  it("reads 0, 0 as no position, and notices a lost sign", () => {
    const notices = [];
    const text = 'code,coordinates\nA,"40.1, -75.2"\nB,"41.0, -80.0"\nC,"39.7, 84.1"\nD,"0.0, 0.0"';
    expect(readTerminals(fileOf(text), { onNotice: (notice) => notices.push(notice) })[3].latitude).toBeNull();
    expect(notices).toEqual([expect.stringContaining("D (row 5)"), expect.stringContaining("check C (row 4)")]);
  });
});

it("keeps currencies apart whether a sign, a column or a heading names them", () => {
  const rows = (heading, ...cells) =>
    roll(
      [`date,from,to,pallets,${heading}`, ...cells.map((cell, at) => `2026-03-1${at},Köln,Hamburg,1,${cell}`)].join(
        "\n",
      ),
    );
  expect(rows("revenue", "€5", "5 PLN").used).toBe(1);
  expect(rows("revenue,Währung", "5,€", "5,eur", "5,zł").used).toBe(2);
  expect(rows("revenue (EUR)", "5", "5 CHF").used).toBe(1);
});

it("reads half a distance matrix in the unit of its corner, and a vector as R prints it", () => {
  const matrix = readDistances(fileOf("miles;A;B;C\nA;-;100;200\nB;;-;50"), { terminals: new Set(["A", "B", "C"]) });
  expect(matrix.map(({ origin, destination, km }) => origin + destination + Math.round(km))).toEqual([
    "AB161",
    "AC322",
    "BC80",
  ]);
  for (const text of ["[1] 600 400\n[3] 700", "600,400,700", "c(600, 400, 700)"])
    expect([...readCostVector(fileOf(text), { currencyDigits: 0 }).costs]).toEqual([0, 600, 400, 700]);
});

it("loses no row to a column that was only guessed", () => {
  const read = roll("Datum;Von;Nach;Paletten;Lieferort;Preis\n16.03.2026;Köln;Hamburg;3;Tor 3;pauschal");
  expect(lanesOf(read)).toEqual(["KOLN-DE Hamburg 3 2026-03-16 "]);
  expect(read.places.map(({ note }) => note)).toContain('"Tor 3" was not found, so "Hamburg" was used');
});

it.each([
  ["Bergen", "NL", undefined],
  ["10250 Industrial Blvd", "US", undefined],
  ["PO Box 12345", "US", undefined],
  ["Acme, 12345 Main St, Houston, TX", "US", "Houston, TX"],
  ["Hauptstr. 5, 21614 Buxtehude", "DE", "Buxtehude, DE"],
])("does not misplace %s in a column of towns", (city, country, name) => {
  const address = { text: "", city, state: "", postcode: "", country: "", position: null };
  expect(findAddress(address, { country }).location?.name).toBe(name);
});
