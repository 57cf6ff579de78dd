import { unzipSync } from "fflate";
import { decodeText } from "../read/decode";
import { Faults } from "../read/faults";
import type { InputFile } from "../read/input";
import { MAX_FILE_BYTES, tooLarge } from "../read/limits";
import { isZip } from "../read/xlsx/workbook";
import { postalKey } from "./postal-zones";
import { COUNTRIES } from "./regions";
import type { Position, PostcodeLists } from "./types";

const EXPECTED =
  "It must be a GeoNames postcode file such as DE.zip or DE.txt, or have the columns country, postcode, latitude, longitude.";
/** Those of the US and Canada are built in. */
const WANTED = new Set(COUNTRIES.filter((country) => country !== "US" && country !== "CA"));

function unzipped(bytes: Buffer, faults: Faults): Buffer {
  let size = 0;
  let parts: Uint8Array[];
  try {
    const filter = ({ name, originalSize }: { name: string; originalSize: number }): boolean =>
      /\.(?:txt|csv)$/i.test(name) && !/readme/i.test(name) && (size += originalSize) <= MAX_FILE_BYTES;
    parts = Object.values(unzipSync(bytes, { filter }));
  } catch {
    return faults.stop({ cause: `the archive is damaged. ${EXPECTED}` });
  }
  if (size > MAX_FILE_BYTES)
    faults.stop({ cause: `unpacked, ${tooLarge(MAX_FILE_BYTES)}. Load one country at a time.` });
  return Buffer.concat(parts);
}

/** Reads a file of postcodes into a list for each country. A postcode that has several rows lies at the middle one. */
export function readPostcodeLists(file: InputFile): PostcodeLists {
  const faults = new Faults(file.name);
  const bytes = Buffer.from(file.bytes.buffer, file.bytes.byteOffset, file.bytes.byteLength);
  if (bytes.length > MAX_FILE_BYTES) faults.stop({ cause: tooLarge(MAX_FILE_BYTES) });
  const text = decodeText(file.name, isZip(bytes) ? unzipped(bytes, faults) : bytes, { encoding: "latin1" }, faults);
  const countries = new Map<string, Map<string, [latitude: number, longitude: number, name: string][]>>();
  for (const line of text.split("\n")) {
    const cells = line.split(line.includes("\t") ? "\t" : /[,;]/).map((cell) => cell.replaceAll('"', "").trim());
    const [name, north, east] = cells.length > 10 ? [cells[2], cells[9], cells[10]] : ["", cells[2], cells[3]];
    const [country, latitude, longitude] = [cells[0], Number(north || NaN), Number(east || NaN)];
    if (!WANTED.has(country) || !cells[1] || !(Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180)) continue;
    const postcodes = countries.get(country) ?? new Map();
    const key = postalKey(country, cells[1].replace(/ CEDEX.*/i, ""));
    countries.set(country, postcodes);
    if (!postcodes.get(key)?.push([latitude, longitude, name])) postcodes.set(key, [[latitude, longitude, name]]);
  }
  if (countries.size === 0) faults.stop({ cause: `it holds no postcode of Europe or Mexico. ${EXPECTED}` });
  return Object.fromEntries(
    [...countries].map(([country, postcodes]) => {
      const lines = [...postcodes].map(([key, rows]) => [key, ...rows.sort((a, b) => a[0] - b[0])[rows.length >> 1]]);
      return [country, lines.map((cells) => cells.join("\t")).join("\n")];
    }),
  );
}

const indexes = new WeakMap<PostcodeLists, Map<string, Map<string, string[]>>>();

/** Where a list puts a postcode. Its name is "" if the list has none. */
export function listedPostcode(
  lists: PostcodeLists,
  country: string,
  postcode: string,
): (Position & { key: string; name: string }) | undefined {
  if (!Object.hasOwn(lists, country)) return undefined;
  const byCountry = indexes.get(lists) ?? new Map<string, Map<string, string[]>>();
  const rows = (): string[][] => lists[country].split("\n").map((line) => line.split("\t"));
  const index = byCountry.get(country) ?? new Map(rows().map((cells) => [cells[0], cells]));
  indexes.set(lists, byCountry.set(country, index));
  const [key, latitude, longitude, name] = index.get(postalKey(country, postcode)) ?? [];
  return key === undefined ? undefined : { key, name, latitude: Number(latitude), longitude: Number(longitude) };
}
