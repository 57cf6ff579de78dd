import { AppError } from "@/lib/base/errors";
import { rollUpShipments } from "@/lib/files/import/shipments/roll-up";
import { DEFAULT_LOAD_FACTORS as FACTORS, PALLET_SOURCES } from "@/lib/files/import/shipments/types";
import { DEFAULT_PLACE_POLICY } from "@/lib/files/places/match-places";
import { parseLanesCommand } from "./lanes/options";
import { summarise } from "./lanes/summary";
import { writeLaneFiles } from "./lanes/write";

export const usage = `Usage: laneshare lanes --shipments FILE --out FOLDER [options]

Rolls a list of shipments up into lanes, ready for laneshare allocate. It needs no database.
It writes lanes-PERIOD.csv for each period, terminals.csv, places.csv and rejected.csv.

Files
  --shipments FILE       CSV or a workbook: carrier, date, origin, destination, [pallets, weight, revenue, ...]
  --out FOLDER           where to write; made if missing
  --overwrite            replace files that are already there
  --terminals FILE       the terminals you already have
  --carriers FILE        the carriers to keep, each from joined_on to left_on (default: all)
  --carrier CODE         the one carrier whose file this is, which then needs no carrier column
  --period FROM..TO      such as 2026-01-01..2026-03-31; may be repeated (default: calendar months)
  --by-day               write a dated row for each day of a lane, for laneshare allocate --max-wait
  --keep-repeats         use a row that equals an earlier one, instead of rejecting it
  --currency-digits N    decimals of the currency (default 2)
  --json                 print the summary as JSON

Pallets
  --pallets-from SOURCE  ${PALLET_SOURCES.join(", ")} (default auto)
  --kg-per-pallet X      default ${FACTORS.kgPerPallet}; or give --lb-per-pallet X
  --metres-per-pallet X  loading metres (default ${FACTORS.metresPerPallet})
  --capacity N           pallets a truck holds (default ${FACTORS.capacity})

Places
  --near-km X            a place joins the nearest terminal within this distance (default ${DEFAULT_PLACE_POLICY.nearKm})
  --no-new-terminals     reject the rows of any other place, instead of adding a terminal
  --places FILE          a places.csv from an earlier run, with your choices filled in
  --origin ADDRESS       the one depot that rows without an origin leave from
  --postcodes FILE       a GeoNames postcode file, such as DE.zip, for postcodes outside the US and Canada

Where the file leaves it open
  --weight-unit kg|lb|t  the unit of weights whose heading names none
  --distance-unit km|mi  the same for distances
  --country CODE         the country of addresses that name none, such as US or DE
  --decimal point|comma  the decimal mark in numbers such as 3.000
  --date-order dmy|mdy   the order in dates such as 03/04/2026, or ymd for 26/04/03
  --encoding NAME        the encoding of a file that is not Unicode, such as windows-1250
  --sheet NAME           the sheet of a workbook
  --column FIELD=HEADING a field's column, such as date=Loaded, or weight= for none; may be repeated`;

export async function run(args: string[]): Promise<void> {
  const command = await parseLanesCommand(args);
  const { file, options } = command;
  const result = rollUpShipments(file, options);
  if (result.problems.length > 0) throw new AppError("invalid", `${file.name} cannot be read.`, result.problems);
  if (result.questions.length > 0) {
    const problems = result.questions.map(({ setting, question }) => ({
      file: file.name,
      cause: `${question} ${options.hints?.[setting]}`,
    }));
    throw new AppError("invalid", `${file.name} leaves something open.`, problems);
  }

  for (const notice of result.notices) console.error(`Note: ${notice}`);
  const written = await writeLaneFiles(result, command);
  console.log(summarise(result, written, command.json));
  if (result.used === 0) throw new AppError("invalid", "No row could be used. rejected.csv has each row's reason.");
}
