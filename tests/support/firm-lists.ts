import iconv from "iconv-lite";

const DAYS = [2, 3].flatMap((month) => [2, 4, 9, 11, 16, 18, 23, 25].map((day) => [day, month]));
const two = (number: number) => String(number).padStart(2, "0");

type Lane = [from: string, to: string, size: (at: number) => number];

const list = (name: string, header: string, separator: string, lanes: Lane[], encoding = "utf8") => {
  const rows = DAYS.flatMap(([day, month], at) =>
    lanes.map(([from, to, size]) =>
      [`${two(day)}${separator}${two(month)}${separator}2026`, from, to, size(at)].join(";"),
    ),
  );
  return { name: `${name}.csv`, mimeType: "text/csv", buffer: iconv.encode([header, ...rows].join("\r\n"), encoding) };
};

/** Five fictional firms' exports, each in the words and forms of its country. One names no unit for its weights. */
export const FIRM_LISTS = [
  list(
    "Rheinblick Spedition",
    "Abholdatum;Beladeort;Entladeort;Anzahl Paletten",
    ".",
    [
      ["50667 Köln", "20457 Hamburg", (at) => 9 + (at % 5)],
      ["50667 Köln", "5911 AB Venlo", () => 6],
      ["50667 Köln", "34117 Kassel", () => 11],
    ],
    "windows-1252",
  ),
  list("Elbtor Transporte", "Ladetag;Ort Beladung;Ort Entladung;Gewicht", ".", [
    ["Hamburg", "Köln", (at) => 8400 + 700 * (at % 3)],
    ["Hamburg", "Poznań", () => 7000],
  ]),
  list("Maaskant Vervoer", "Laaddatum;Laadplaats;Losplaats;Aantal pallets", "-", [
    ["Venlo", "Köln", () => 14],
    ["Venlo", "Rotterdam", (at) => 10 + (at % 4)],
  ]),
  list("Havenlicht", "Ophaaldatum;Laadadres;Losadres;Palletplaatsen", "-", [
    ["3011 AB Rotterdam", "Venlo", () => 12],
    ["Köln", "Hamburg", () => 8],
  ]),
  list("Warta Przewozy", "Data załadunku;Miejsce załadunku;Miejsce rozładunku;Liczba palet", ".", [
    ["61-001 Poznań", "Hamburg", () => 20],
    ["61-001 Poznań", "00-950 Warszawa", () => 7],
  ]),
];

export const asFile = ({ name, buffer }: (typeof FIRM_LISTS)[number]) => new File([new Uint8Array(buffer)], name);
