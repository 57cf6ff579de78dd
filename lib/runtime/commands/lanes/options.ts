import { parseArgs } from "node:util";
import { codeFault } from "@/lib/base/codes";
import type { DayRange } from "@/lib/base/dates";
import { shipmentColumns } from "@/lib/files/import/shipments/columns";
import { PALLET_SOURCES, type ShipmentOptions } from "@/lib/files/import/shipments/types";
import { DEFAULT_PLACE_POLICY } from "@/lib/files/places/match-places";
import { readPlaceChoices } from "@/lib/files/places/places-file";
import { readPostcodeLists } from "@/lib/files/places/postcode-lists";
import { countryNamed } from "@/lib/files/places/regions";
import { readCarriers } from "@/lib/files/read/carriers";
import type { InputFile, ReadOptions } from "@/lib/files/read/input";
import { MAX_FILE_BYTES } from "@/lib/files/read/limits";
import { readTerminals, type TerminalRow } from "@/lib/files/read/terminals";
import { KG_PER } from "@/lib/files/read/units";
import {
  decimalFlag,
  given,
  HINTS,
  oneOf,
  openFile,
  periodFrom,
  READING_FLAGS,
  readingFrom,
  refuse,
  SWITCH,
  TEXT,
  optionsFor,
} from "../../allocate/reading";
import { wholeNumber } from "../../options";

const FLAGS = {
  ...READING_FLAGS,
  shipments: TEXT,
  out: TEXT,
  overwrite: SWITCH,
  terminals: TEXT,
  carriers: TEXT,
  carrier: TEXT,
  period: { type: "string", multiple: true },
  "by-day": SWITCH,
  "keep-repeats": SWITCH,
  "currency-digits": TEXT,
  json: SWITCH,
  "pallets-from": TEXT,
  "kg-per-pallet": TEXT,
  "lb-per-pallet": TEXT,
  "metres-per-pallet": TEXT,
  capacity: TEXT,
  "near-km": TEXT,
  "no-new-terminals": SWITCH,
  places: TEXT,
  "weight-unit": TEXT,
  country: TEXT,
  origin: TEXT,
  postcodes: TEXT,
} as const;

export const SHIPMENT_HINTS = {
  ...HINTS,
  mapping: "Name a field's column with --column FIELD=HEADING.",
  weightUnit: "Add --weight-unit kg, lb or t.",
  country: "Add --country with its code, such as US or DE.",
  depot: "If all leave from one depot, add --origin with its address.",
};

export interface LanesCommand {
  file: InputFile;
  options: ShipmentOptions;
  /** As given, with their kinds and owners. */
  terminals: TerminalRow[];
  out: string;
  overwrite: boolean;
  byDay: boolean;
  json: boolean;
}

/** The answers that only a list of shipments may need. */
export function shipmentAnswers(
  flags: Partial<Record<"weight-unit" | "country" | "origin", string>>,
): Pick<ShipmentOptions, "hints" | "weightUnit" | "country" | "depot"> {
  return {
    hints: SHIPMENT_HINTS,
    weightUnit: given(flags["weight-unit"], (text) => oneOf("--weight-unit", text, ["kg", "lb", "t"])),
    country: given(
      flags.country,
      (text) => countryNamed(text) ?? refuse(`There are no places for the country "${text}".`),
    ),
    depot: flags.origin,
  };
}

function periodsFrom(texts: readonly string[]): DayRange[] {
  const periods = texts.toSorted().map(periodFrom);
  const clash = periods.find(({ startsOn }, at) => at > 0 && startsOn <= periods[at - 1].endsOn);
  return clash ? refuse(`The period from ${clash.startsOn} overlaps the one before.`) : periods;
}

/** Reads the flags, and the files that they name. */
export async function parseLanesCommand(args: string[]): Promise<LanesCommand> {
  const { values: flags, tokens } = parseArgs({ args, options: FLAGS, tokens: true });
  if (tokens.filter((token) => token.kind === "option" && token.name === "shipments").length > 1) {
    refuse("--shipments can be given only once.");
  }
  const path = flags.shipments ?? refuse("Name the list of shipments: --shipments FILE. See --help.");
  const out = flags.out ?? refuse("Name the folder to write to: --out FOLDER.");
  for (const [one, other] of [
    ["carrier", "carriers"],
    ["kg-per-pallet", "lb-per-pallet"],
  ]) {
    if (one in flags && other in flags) refuse(`Give either --${one} or --${other}, not both.`);
  }
  const carrierFault = given(flags.carrier, codeFault);
  if (carrierFault) refuse(`In --carrier, ${carrierFault}.`);

  const number = (flag: "near-km" | `${"kg" | "lb" | "metres"}-per-pallet`, min: number): number | undefined =>
    given(flags[flag], (text) => Number(decimalFlag(`--${flag}`, text, min, 100_000)));
  const pounds = number("lb-per-pallet", 1);
  const reading = readingFrom(flags, Object.keys(shipmentColumns({})));
  const readGiven = async <Result>(
    name: string | undefined,
    read: (file: InputFile, options: ReadOptions) => Result,
    options: ReadOptions = {
      ...optionsFor("terminals", reading),
      mapping: undefined,
      hints: { ...HINTS, sheet: undefined },
    },
  ): Promise<Result | undefined> =>
    name === undefined ? undefined : read(await openFile(name, MAX_FILE_BYTES), options);
  const terminals = (await readGiven(flags.terminals, readTerminals, optionsFor("terminals", reading))) ?? [];
  const carriers = (await readGiven(flags.carriers, readCarriers)) ?? [];

  const options: ShipmentOptions = {
    ...reading,
    ...shipmentAnswers(flags),
    currencyDigits: wholeNumber("--currency-digits", flags["currency-digits"] ?? "2", 0, 4),
    periods: flags.period ? periodsFrom(flags.period) : "months",
    carriers,
    memberDays: Object.fromEntries(
      carriers.map(({ code, joinedOn, leftOn }) => [
        code,
        { startsOn: joinedOn ?? undefined, endsOn: leftOn ?? undefined },
      ]),
    ),
    ownCarrier: flags.carrier,
    newCarriers: flags.carriers === undefined,
    keepRepeats: flags["keep-repeats"],
    palletsFrom: given(flags["pallets-from"], (text) => oneOf("--pallets-from", text, PALLET_SOURCES)),
    kgPerPallet: pounds === undefined ? number("kg-per-pallet", 1) : pounds * KG_PER.lb,
    metresPerPallet: number("metres-per-pallet", 0.01),
    capacity: given(flags.capacity, (text) => wholeNumber("--capacity", text, 1, 100_000)),
    postcodes: await readGiven(flags.postcodes, readPostcodeLists),
    terminals,
    placeChoices: await readGiven(flags.places, readPlaceChoices),
    placePolicy: {
      nearKm: number("near-km", 0) ?? DEFAULT_PLACE_POLICY.nearKm,
      otherwise: flags["no-new-terminals"] ? "reject" : "new",
    },
  };
  const file = await openFile(path, MAX_FILE_BYTES);
  return {
    file,
    options,
    terminals,
    out,
    overwrite: flags.overwrite ?? false,
    byDay: flags["by-day"] ?? false,
    json: flags.json ?? false,
  };
}
