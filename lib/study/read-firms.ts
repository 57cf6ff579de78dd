import { byCode, sortedCodes } from "@/lib/base/codes";
import type { Day } from "@/lib/base/dates";
import { groupBy } from "@/lib/base/group-by";
import { inspectFile } from "@/lib/files/import/inspect";
import { rollUpShipments } from "@/lib/files/import/shipments/roll-up";
import type { ShipmentOptions, RollUp } from "@/lib/files/import/shipments/types";
import { stateNamed, countryNamed } from "@/lib/files/places/regions";
import type { Gazetteer, PostcodeLists, NewTerminal } from "@/lib/files/places/types";
import type { InputFile, ReadSettings, Mapping } from "@/lib/files/read/input";
import { count } from "@/lib/text/format";
import type { FirmFreight, StudyInput, StudyShipment } from "./types";

export interface FirmList extends Pick<FirmFreight, "code" | "name" | "statedCost"> {
  file: InputFile;
  settings: ReadSettings & Omit<Gazetteer, "postcodes"> & Pick<ShipmentOptions, "kgPerPallet" | "hints">;
}

/** How one firm's list was read. It holds places of that firm, so no other may see it. */
export interface FirmReading extends Pick<RollUp, "rows" | "used" | "notices" | "questions" | "problems"> {
  code: string;
  rejected: string[];
  /** Those that were not found, with the reason. */
  unknownPlaces: string[];
  /** Which column was taken for what. */
  columns: string[];
}

export interface ReadFirms {
  readings: FirmReading[];
  firms: FirmFreight[];
  /** The known ones, and those that the lists add. */
  terminals: StudyInput["terminals"];
}

export interface FirmsTask {
  lists: FirmList[];
  terminals: StudyInput["terminals"];
  postcodes: PostcodeLists;
  capacity: number;
}

const UNKNOWN_NAMED = 20;
/** A study prices freight by the km, so these columns could only cost it rows. */
const UNUSED: Mapping = { carrier: null, revenue: null, distance: null };

export function isSettledReading({ questions, problems, used }: FirmReading): boolean {
  return questions.length + problems.length === 0 && used > 0;
}

/** The country that most rows were found in, for a list whose other places need one. */
function usualCountry({ places }: RollUp): string | undefined {
  const rows = new Map<string, number>();
  for (const { proposal, position, rows: count } of places) {
    const region = position ? (/, ([A-Z]{2})$/.exec(proposal.name)?.[1] ?? "") : "";
    const isAmerican = position !== null && position.longitude < -30;
    const country = isAmerican ? stateNamed(region)?.country : countryNamed(region);
    if (country) rows.set(country, (rows.get(country) ?? 0) + count);
  }
  return [...rows].sort((a, b) => b[1] - a[1])[0]?.[0];
}

function readFirm(list: FirmList, task: FirmsTask): { reading: FirmReading; firm: FirmFreight; added: NewTerminal[] } {
  const { code, name, statedCost, file, settings } = list;
  let shipments: StudyShipment[] = [];
  const options = (country?: string): ShipmentOptions => ({
    ...{ ...settings, country, mapping: { ...UNUSED, ...settings.mapping }, postcodes: task.postcodes },
    // Without a column of ids, two consignments of one size on one day look alike.
    ...{ keepRepeats: true, currencyDigits: 2, periods: "months", carriers: [], ownCarrier: code },
    ...{ terminals: task.terminals, capacity: task.capacity },
    onShipment: (day, pallets, from, to) => void (from && to && shipments.push({ day, pallets, from, to })),
  });
  let read = rollUpShipments(file, options(settings.country));
  const country = read.questions.some(({ setting }) => setting === "country") && usualCountry(read);
  if (country) {
    shipments = [];
    read = rollUpShipments(file, options(country));
    read.notices.push(`Places that name no country were looked for in ${country} first, where most of the others lie.`);
  }

  const { rows, used, notices, questions, problems, places, periods } = read;
  const { mapping, fields } = inspectFile(file, "shipments", options());
  const unknown = places.filter(({ applied }) => applied === "unknown");
  const ends = groupBy(places, ({ terminal }) => terminal);
  return {
    added: read.newTerminals,
    reading: {
      ...{ code, rows, used, questions, problems },
      notices: notices.map((notice) => notice.replace(`${file.name}: `, "")),
      rejected: read.rejectedCounts.map(({ label, rows, kind }) => {
        const { row, reason } = read.rejected.find((one) => one.kind === kind) ?? {};
        return `${label}: ${count(rows, "row")}, such as row ${row} (${reason})`;
      }),
      unknownPlaces: unknown
        .slice(0, UNKNOWN_NAMED)
        .map(({ label, rows, note }) => `${label} (${count(rows, "row")}): ${note}`),
      columns: fields.flatMap(({ name, label }) => (mapping[name] ? `${label} ← ${mapping[name]}` : [])),
    },
    firm: {
      ...{ code, name, statedCost, shipments, unusedRows: 1 - used / Math.max(1, rows) },
      lanes: periods.flatMap(({ startsOn: month, lanes }) =>
        lanes.flatMap(({ origin, destination, byDay = [] }) =>
          byDay.map(({ date, pallets }) => ({ carrier: code, origin, destination, trips: 1, pallets, date, month })),
        ),
      ),
      // A terminal may be named after a rival's customer nearby.
      places: [...ends].flatMap(([terminal, [{ proposal, position }]]) =>
        terminal && position ? { code: terminal, name: proposal.name, ...position } : [],
      ),
    },
  };
}

/** Reads the lists in code order, each against the terminals of those before, so that nearby places pool. */
export function readFirms(task: FirmsTask): ReadFirms {
  const terminals = [...task.terminals];
  const all = task.lists.toSorted(byCode).map((list) => {
    const read = readFirm(list, { ...task, terminals });
    terminals.push(...read.added);
    return read;
  });
  return { readings: all.map(({ reading }) => reading), firms: all.map(({ firm }) => firm), terminals };
}

/** The first days of the months in which these firms have freight. */
export function monthsOf(firms: readonly FirmFreight[]): Day[] {
  return sortedCodes(firms.flatMap(({ lanes }) => lanes.map(({ month }) => month)));
}
