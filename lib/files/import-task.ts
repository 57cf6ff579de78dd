import type { CostTable } from "@/lib/allocation/types";
import { splitByCarrier, USUAL_BUSIEST } from "@/lib/study/firm-lists";
import { type FirmsTask, type ReadFirms, readFirms } from "@/lib/study/read-firms";
import { toCsv } from "./export/csv";
import type { ImportKind } from "./import/fields";
import { inspectFile, type Inspection } from "./import/inspect";
import { readFleetList } from "./import/orders/read-fleet-list";
import { readOrderList } from "./import/orders/read-order-list";
import type { ListedOrder, ListedFleet } from "./import/orders/types";
import { readRows, type AcceptedRow, type RowKind, type RowOptions } from "./import/read-rows";
import type { Reading } from "./import/reading";
import { rejectedRowsSheet } from "./import/rejected-rows";
import { rollUpShipments } from "./import/shipments/roll-up";
import type { RollUp, ShipmentOptions } from "./import/shipments/types";
import { type LocatedSpot, locateSpot } from "./places/locate-spot";
import { DEFAULT_PLACE_POLICY } from "./places/match-places";
import { readPostcodeLists } from "./places/postcode-lists";
import type { PlacePolicy, PostcodeLists } from "./places/types";
import { readCoalitionCosts } from "./read/coalition-costs";
import type { InputFile, Mapping, ReadSettings, ReadOptions } from "./read/input";

// Long readings, as plain data in and out, so that they can run on a thread of their own.

const REJECTED_SHOWN = 50;

export type ImportOptions =
  (RowOptions<"lanes"> & RowOptions<"distances">) | RowOptions<"orders"> | RowOptions<"fleets"> | ShipmentOptions;

export interface ImportTask {
  task: "import";
  file: InputFile;
  kind: ImportKind;
  options: ImportOptions;
  /** An earlier file's columns. They apply as far as this file has them. */
  remembered: Mapping;
}

export interface CostTableTask {
  task: "cost-table";
  file: InputFile;
  options: ReadSettings & { currencyDigits: number; carriers: ReadonlySet<string> };
}

/** A quick upload, taken whole or not at all. It runs here since only this thread holds the map of towns. */
export interface WholeFileTask<Kind extends "orders" | "fleets"> {
  task: Kind;
  file: InputFile;
  options: RowOptions<Kind>;
}

/** Typed addresses, to be found on the map. */
export interface LocateTask {
  task: "locate";
  texts: string[];
  postcodes: PostcodeLists;
}

export type ReaderTask =
  | ImportTask
  | CostTableTask
  | WholeFileTask<"orders">
  | WholeFileTask<"fleets">
  | LocateTask
  | { task: "postcodes" | "split"; file: InputFile }
  | ({ task: "firms" } & FirmsTask);

export type Shipments = Omit<RollUp, keyof Reading> & { placePolicy: PlacePolicy };

/** What the import screen keeps of a reading. */
export interface Preview extends Omit<Reading, "rejected"> {
  inspection: Inspection;
  rejectedCount: number;
  firstRejected: { row: number; reason: string }[];
  accepted: AcceptedRow<RowKind>[];
  shipments: Shipments | null;
}

export interface TaskResults {
  import: { preview: Preview; rejectedCsv: Uint8Array<ArrayBuffer> };
  "cost-table": { table: CostTable; notices: string[] };
  orders: { rows: ListedOrder[]; notices: string[] };
  fleets: { rows: ListedFleet[]; notices: string[] };
  locate: LocatedSpot[];
  postcodes: PostcodeLists;
  split: InputFile[] | null;
  firms: ReadFirms;
}

function readImport(
  { file, kind, options: given, remembered }: ImportTask,
  onProgress: (rows: number, total: number) => void,
): TaskResults["import"] {
  const { headings } = inspectFile(file, kind, { ...given, mapping: undefined });
  const fits = Object.values(remembered).every((heading) => heading === null || headings.includes(heading));
  const options = { ...given, mapping: given.mapping ?? (fits ? remembered : undefined) };
  const inspection = inspectFile(file, kind, options);

  const read =
    kind === "shipments"
      ? rollUpShipments(file, { ...(options as ShipmentOptions), onProgress })
      : readRows(file, kind, { ...(options as RowOptions<"lanes">), onProgress });
  const { rejected, headings: found, separator, rows, notices, questions, problems, ...rest } = read;
  const preview: Preview = {
    ...{ inspection, headings: found, separator, rows, notices, questions, problems },
    rejectedCount: rejected.length,
    firstRejected: rejected.slice(0, REJECTED_SHOWN).map(({ row, reason }) => ({ row, reason })),
    accepted: "accepted" in rest ? rest.accepted : [],
    shipments:
      "accepted" in rest
        ? null
        : { ...rest, placePolicy: (options as ShipmentOptions).placePolicy ?? DEFAULT_PLACE_POLICY },
  };
  return { preview, rejectedCsv: new TextEncoder().encode(toCsv(rejectedRowsSheet(read), separator)) };
}

/** Runs a strict reader, and keeps its notices. */
function withNotices<Result extends object>(read: (listeners: ReadOptions) => Result): Result & { notices: string[] } {
  const notices: string[] = [];
  const ambiguityHint = (): string => 'Answer under "How to read the file".';
  return { notices, ...read({ ambiguityHint, onNotice: (notice) => notices.push(notice) }) };
}

export function performTask(
  task: ReaderTask,
  onProgress: (rows: number, total: number) => void,
): TaskResults[keyof TaskResults] {
  switch (task.task) {
    case "import":
      return readImport(task, onProgress);
    case "cost-table":
      return withNotices((listeners) => ({ table: readCoalitionCosts(task.file, { ...task.options, ...listeners }) }));
    case "orders":
      return withNotices((listeners) => ({ rows: readOrderList(task.file, { ...task.options, ...listeners }) }));
    case "fleets":
      return withNotices((listeners) => ({ rows: readFleetList(task.file, { ...task.options, ...listeners }) }));
    case "postcodes":
      return readPostcodeLists(task.file);
    case "split":
      return splitByCarrier(task.file, USUAL_BUSIEST, {});
    case "firms":
      return readFirms(task);
    case "locate":
      return task.texts.map((text) =>
        locateSpot({ text, city: "", state: "", postcode: "", country: "", position: null }, task),
      );
  }
}
