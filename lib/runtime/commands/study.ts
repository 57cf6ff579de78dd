import { existsSync } from "node:fs";
import { mkdir, writeFile } from "node:fs/promises";
import path from "node:path";
import { parseArgs } from "node:util";
import { createThreadPool } from "@/lib/allocation/threads";
import { sameButForCase } from "@/lib/base/codes";
import { AppError } from "@/lib/base/errors";
import { fromDecimal, MAX_MONEY } from "@/lib/base/money";
import { shipmentColumns } from "@/lib/files/import/shipments/columns";
import { readPostcodeLists } from "@/lib/files/places/postcode-lists";
import type { ReadOptions } from "@/lib/files/read/input";
import { MAX_FILE_BYTES } from "@/lib/files/read/limits";
import { LONGEST_WAIT } from "@/lib/network/types";
import { computeStudy } from "@/lib/study/compute-study";
import { USUAL_BUSIEST, splitByCarrier, firmNameOf, firmCodeOf } from "@/lib/study/firm-lists";
import { GROUP_REPORT, studyReports } from "@/lib/study/pdf/study-reports";
import { type FirmList, type FirmReading, readFirms } from "@/lib/study/read-firms";
import { USUAL_STUDY_TERMS, MAX_STUDY_FIRMS, USUAL_ROAD_FACTOR } from "@/lib/study/types";
import { count } from "@/lib/text/format";
import { CURRENCIES, LOCALES, currencyDigitsOf } from "@/lib/text/locales";
import { sparingProgress } from "../allocate/progress";
import { READING_FLAGS, TEXT, SWITCH, readingFrom, openFile, refuse, decimalFlag } from "../allocate/reading";
import { wholeNumber } from "../options";
import { shipmentAnswers, SHIPMENT_HINTS } from "./lanes/options";
import { studyJson, studyText } from "./study/summary";

const { capacity, loadedRate, emptyRate, maxWait } = USUAL_STUDY_TERMS;

export const usage = `Usage: laneshare study FILE... --out FOLDER [options]

Works out what some firms would save as an alliance. It needs no database.
Give one list of shipments for each firm, named after the firm, or one list with a carrier column.
It writes study.pdf for the group, and a private CODE.pdf for each firm.

  --out FOLDER           where to write; made if missing
  --overwrite            replace files that are already there
  --json                 print the result as JSON
  --firms N              of one list with a carrier column, the busiest N (default ${USUAL_BUSIEST}, at most ${MAX_STUDY_FIRMS})
  --spends CODE=AMOUNT   what a firm says that it spends in a month; may be repeated

Assumptions
  --max-wait DAYS        how long freight may wait for a truck (default ${maxWait})
  --capacity N           pallets a truck holds (default ${capacity})
  --loaded-rate X        cost of a loaded km (default ${loadedRate})
  --empty-rate X         cost of an empty km (default ${emptyRate})
  --currency CODE        default EUR
  --locale NAME          how numbers and dates are written (default en-GB)

Where a file leaves it open
  --weight-unit, --country, --decimal, --date-order, --encoding, --sheet, --column, --origin and --postcodes,
  as for laneshare lanes. An answer holds for every file that leaves it open.`;

const FLAGS = {
  ...{ ...READING_FLAGS, out: TEXT, overwrite: SWITCH, json: SWITCH, firms: TEXT, currency: TEXT, locale: TEXT },
  ...{ "max-wait": TEXT, capacity: TEXT, "loaded-rate": TEXT, "empty-rate": TEXT },
  ...{ "weight-unit": TEXT, country: TEXT, origin: TEXT, postcodes: TEXT },
  spends: { type: "string", multiple: true },
} as const;

type Flags = ReturnType<typeof parseArgs<{ options: typeof FLAGS }>>["values"];

async function listsFrom(paths: string[], flags: Flags, currencyDigits: number): Promise<FirmList[]> {
  const settings = { ...readingFrom(flags, Object.keys(shipmentColumns({}))), ...shipmentAnswers(flags) };
  const files = await Promise.all(paths.map((one) => openFile(one, MAX_FILE_BYTES)));
  const most = wholeNumber("--firms", flags.firms ?? String(USUAL_BUSIEST), 2, MAX_STUDY_FIRMS);
  const split = files.length === 1 ? splitByCarrier(files[0], most, settings) : files;
  const lists: FirmList[] = [];
  for (const file of split ??
    refuse("Name a list for each of at least two firms, or one list with a carrier column.")) {
    const name = firmNameOf(file.name);
    lists.push({
      name,
      code: firmCodeOf(
        name,
        lists.map(({ code }) => code),
      ),
      file,
      settings,
      statedCost: null,
    });
  }
  for (const entry of flags.spends ?? []) {
    const [, who = "", amount = ""] = /^(.*)=(.*)$/.exec(entry) ?? [];
    const list = lists.find(({ code, name }) => sameButForCase(who, [code, name]));
    const cost = fromDecimal(amount, currencyDigits);
    if (!list || cost === null || cost <= 0n || cost > MAX_MONEY)
      refuse(
        `--spends must look like ${lists[0].code}=25000, with one of ${lists.map(({ code }) => code).join(", ")}, not "${entry}".`,
      );
    list.statedCost = Number(cost);
  }
  return lists;
}

function requireRead(readings: readonly FirmReading[], lists: readonly FirmList[]): void {
  const problems = readings.flatMap((reading) => {
    const { questions, problems, rejected, used, rows } = reading;
    const file = lists.find(({ code }) => code === reading.code)?.file.name;
    const hints: ReadOptions["hints"] = SHIPMENT_HINTS;
    if (problems.length > 0) return problems;
    if (questions.length > 0)
      return questions.map(({ question, setting }) => ({ file, cause: `${question} ${hints[setting]}` }));
    const notes = [`used ${used} of ${count(rows, "row")}.`, ...rejected, ...reading.notices];
    for (const note of notes) console.error(`Note: ${file}: ${note}`);
    return used > 0 ? [] : [{ file, cause: "no row could be used" }];
  });
  if (problems.length > 0) throw new AppError("invalid", "Not every list can be read.", problems);
}

export async function run(args: string[]): Promise<void> {
  const { values: flags, positionals } = parseArgs({ args, options: FLAGS, allowPositionals: true });
  const out = flags.out ?? refuse("Name the folder to write to: --out FOLDER. See --help.");
  const currency = (flags.currency ?? "EUR").toUpperCase();
  if (!CURRENCIES.includes(currency)) refuse(`There is no currency "${flags.currency}".`);
  const locale =
    LOCALES.find((one) => one === (flags.locale ?? "en-GB")) ??
    refuse(`--locale must be one of ${LOCALES.join(", ")}.`);
  const settings = { currency, locale, currencyDigits: currencyDigitsOf(currency) };
  const terms = {
    capacity: wholeNumber("--capacity", flags.capacity ?? String(capacity), 1, 1000),
    loadedRate: decimalFlag("--loaded-rate", flags["loaded-rate"] ?? loadedRate, 0.0001, 1_000_000),
    emptyRate: decimalFlag("--empty-rate", flags["empty-rate"] ?? emptyRate, 0, 1_000_000),
    maxWait: wholeNumber("--max-wait", flags["max-wait"] ?? String(maxWait), 0, LONGEST_WAIT),
  };
  const lists = await listsFrom(positionals, flags, settings.currencyDigits);
  const taken = [GROUP_REPORT, ...lists.map(({ code }) => code)]
    .map((name) => path.join(out, `${name}.pdf`))
    .find(existsSync);
  if (taken && !flags.overwrite) refuse(`${taken} already exists. Choose another folder, or add --overwrite.`);
  const postcodes = flags.postcodes ? readPostcodeLists(await openFile(flags.postcodes, MAX_FILE_BYTES)) : {};
  const { readings, firms, terminals } = readFirms({ lists, postcodes, terminals: [], capacity: terms.capacity });
  requireRead(readings, lists);

  const pool = createThreadPool();
  const result = await computeStudy(
    { firms, terminals, terms, distances: [], roadFactor: USUAL_ROAD_FACTOR, units: "metric", ...settings },
    { onProgress: sparingProgress(console.error), runUnits: pool.runUnits },
  ).finally(() => pool.close());
  const reports = Object.entries(await studyReports(result, "Alliance study", settings));
  try {
    await mkdir(out, { recursive: true });
    for (const [name, bytes] of reports) await writeFile(path.join(out, name), bytes);
  } catch (error) {
    refuse(`The folder ${out} cannot be written to: ${(error as Error).message}`);
  }
  const files = reports.map(([name]) => path.join(out, name));
  console.log(
    flags.json ? JSON.stringify(studyJson(result, settings, files), null, 2) : studyText(result, settings, files),
  );
}
