import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { afterEach, expect, it, vi } from "vitest";
import { run as allocate } from "@/lib/runtime/commands/allocate";
import { run as lanes } from "@/lib/runtime/commands/lanes";

const CASES = "tests/fixtures/files";

/** All that a case's command prints, refuses with and writes. */
async function outcomeOf(name, ...more) {
  const folder = path.join(CASES, name);
  const out = mkdtempSync(path.join(tmpdir(), "laneshare-case-"));
  const [command, ...args] = JSON.parse(readFileSync(path.join(folder, "case.json"), "utf8")).args;
  const said = [];
  for (const stream of ["log", "error"]) vi.spyOn(console, stream).mockImplementation((text) => said.push(text));
  const given = args.map((arg) =>
    arg === "OUT" ? out : existsSync(path.join(folder, arg)) ? path.join(folder, arg) : arg,
  );
  const run = { allocate, lanes }[command];
  await run([...given, ...more, ...(command === "allocate" ? ["--json", "--threads", "1"] : [])]).catch((error) => {
    if (error.name !== "AppError") throw error;
    said.push(
      "REFUSED",
      error.message,
      ...error.problems.map(({ row, column, cause }) => `row ${row} ${column}: ${cause}`),
    );
  });
  for (const file of readdirSync(out)) said.push(file, readFileSync(path.join(out, file), "utf8"));
  rmSync(out, { recursive: true });
  return said.join("\n").replaceAll("\r", "");
}

const savings = (amount) => `"totalSavings": "${amount}"`;
const MARCH = "lanes-2026-03.csv";

/** What each must say. A further flag stands before its own results. */
const RIGHT = {
  "cannot-map-distance-heading": [savings("1896.00"), '"standAloneCost": "2133.00"'],
  "carrier-differs-by-case": ['"Alba" and "ALBA" count as two carriers'],
  "carrier-names": ["Used 2 of 2", "BERG-TAL,KOLN-DE", "BEISPIEL-SPEDITION-UND-LOGIS-"],
  "coalitions-without-plus": ["REFUSED", "has 1 problem", "no row joins codes with +"],
  "computed-pallets-refused": [savings("1761.60"), "rounded pallets to 2 decimals"],
  "coordinates-in-one-cell": ["A,13.155_80.196,12.740_77.820,1,3"],
  "coordinates-settle-thousands": ["REFUSED", "--decimal", ["--decimal", "comma"], ",2,30"],
  "cost-vector-on-one-line": [savings("400.00"), '"240.00"', '"160.00"'],
  "crash-tiny-member": [savings("2400000.01"), '"1200000.00"', '"stable"'],
  "currency-column-summed": ["Used 1 of 2", "is in PLN, but row 2 is in EUR"],
  "date-forms": ["Used 9 of 9", MARCH, "A,KOLN-DE,HAMBURG-DE,1,9"],
  "distance-far-from-straight-line": ["1.18 km from HAM to MUC is shorter than the straight line of 612 km (row 3)"],
  "distance-matrix": [savings("1896.00"), '"standAloneCost": "2133.00"'],
  "ditto-mark-swallows-row": ["REFUSED", "row 3", "a ditto mark"],
  "dutch-headings": ["A,VENLO-NL,TILBURG-NL,1,3"],
  "error-cell-as-carrier": ["REFUSED", "row 3 carrier: it holds the spreadsheet error #N/A"],
  "european-addresses": [
    "Used 11 of 11",
    ..."ROTTERDAM-NL AMSTERDAM-NL WARSAW-PL LEEDS-GB MARSEILLE-FR MILANO-IT ROME-IT KASSEL-DE BRISTOL-GB MUNCHEN-DE FRANKFURT-AM-MAIN-DE"
      .split(" ")
      .map((code) => `A,${code},KOLN-DE,1,3`),
  ],
  "home-country-hamlet": ["A,MUNCHEN-DE,SALZBURG-AT,1,3", "check 1 place"],
  "house-number-as-zip": ["A,45402,DALLAS-TX,1,3"],
  "html-saved-as-xls": ["A,BREMEN-DE,HAMBURG-DE,1,3"],
  "international-towns-dead-end": [
    "BERLIN-DE,PARIS-FR",
    "HAMBURG-DE,ROTTERDAM-NL",
    "WARSAW-PL,MILANO-IT",
    "ROTTERDAM-NL,LONDON-GB",
  ],
  "merged-pallets-full-trucks": [savings("4622.40"), "merged over several rows, from row 2"],
  "null-in-optional-column": [
    "Used 4 of 4",
    "A,KOLN-DE,HAMBURG-DE,4,8,\n",
    'read "NULL" in the column revenue as a blank',
  ],
  "ods-called-damaged": ["Used 1 of 1", MARCH],
  "pallet-heading-ignored": ["A,KOLN-DE,HAMBURG-DE,1,12"],
  "postcode-contradicts-town": ["A,FRANKFURT-ODER-DE,KOLN-DE,1,3", "A,FRANKFURT-AM-MAIN-DE,KOLN-DE,1,3"],
  "single-depot-no-origin": ["REFUSED", "--origin", ["--origin", "Madrid"], "A,MADRID-ES,SEVILLA-ES,1,3"],
  "two-row-header": ["A,MIAMI-OK,DALLAS-GA,1,3", "Rejected 0 rows"],
  "year-first-and-placeholder-dates": [
    ...["REFUSED", "26/03/16", ["--date-order", "ymd"]],
    ...["Used 3 of 5", MARCH, "A,KOLN-DE,HAMBURG-DE,3,9", "9999-12-31 is a placeholder"],
  ],
};

afterEach(() => vi.restoreAllMocks());

it.each(readdirSync(CASES))("%s", async (name) => {
  let outcome = await outcomeOf(name);
  expect(outcome.includes("REFUSED"), outcome).toBe(RIGHT[name].includes("REFUSED"));
  for (const part of RIGHT[name]) {
    if (Array.isArray(part)) outcome = await outcomeOf(name, ...part);
    else expect(outcome).toContain(part);
  }
});
