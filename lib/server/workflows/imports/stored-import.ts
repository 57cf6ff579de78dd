import { z } from "zod";
import type { Problem } from "@/lib/base/errors";
import { schemaOf, TEXTS, MINOR_UNITS } from "@/lib/base/schema";
import type { Shipments, Preview } from "@/lib/files/import-task";
import type { Inspection } from "@/lib/files/import/inspect";
import {
  PALLET_SOURCES,
  type ShipmentDay,
  type ShipmentLane,
  type RejectionKind,
  REJECTION_LABELS,
  type DistanceWarning,
  type LoadFactors,
} from "@/lib/files/import/shipments/types";
import { type Question, DATE_ORDERS } from "@/lib/files/read/input";
import { storedJson } from "@/lib/server/core/stored/stored-json";
import type { ImportSettings } from "./settings";

const [words, figure] = [z.string(), z.number()];
const POSITION = { latitude: figure.nullable(), longitude: figure.nullable() };
const NEW_TERMINAL = z.object({ code: words, name: words, ...POSITION });
const MAPPING = z.record(words, words.nullable());
const POLICY = z.object({ nearKm: figure, otherwise: z.enum(["new", "reject"]) });

export const STORED_IMPORT_SETTINGS = storedJson(
  "import's settings",
  schemaOf<ImportSettings>({
    decimal: z.enum(["point", "comma"]).optional(),
    dateOrder: z.enum(DATE_ORDERS).optional(),
    encoding: words.optional(),
    distanceUnit: z.enum(["km", "mi"]).optional(),
    weightUnit: z.enum(["kg", "lb", "t"]).optional(),
    sheet: words.optional(),
    mapping: MAPPING.optional(),
    palletsFrom: z.enum(PALLET_SOURCES).optional(),
    kgPerPallet: figure.optional(),
    metresPerPallet: figure.optional(),
    placeChoices: z
      .record(
        words,
        z.discriminatedUnion("action", [
          z.object({ action: z.literal("terminal"), code: words }),
          NEW_TERMINAL.partial().extend({ action: z.literal("new") }),
          z.object({ action: z.literal("reject") }),
        ]),
      )
      .optional(),
    placePolicy: POLICY.optional(),
    country: words.optional(),
    depot: words.optional(),
    from: words.optional(),
    pickupOpens: words.optional(),
    pickupCloses: words.optional(),
    deliveryCloses: words.optional(),
    deliveryDays: figure.optional(),
    keepRepeats: z.boolean().optional(),
    addLanes: z.boolean().optional(),
    newCarriers: z.boolean().optional(),
    openMonths: z.boolean().optional(),
  }),
);

export const READING_REMARKS = {
  notices: TEXTS,
  questions: z.array(
    schemaOf<Question>({
      setting: z.enum([
        "decimal",
        "dateOrder",
        "encoding",
        "sheet",
        "mapping",
        "distanceUnit",
        "weightUnit",
        "country",
      ]),
      field: words.optional(),
      question: words,
      choices: z.array(z.object({ value: words.nullable(), label: words })),
    }),
  ),
  problems: z.array(
    schemaOf<Problem>({ file: words.optional(), row: figure.optional(), column: words.optional(), cause: words }),
  ),
};

const INSPECTION = schemaOf<Inspection>({
  ...READING_REMARKS,
  sheets: TEXTS,
  sheet: words.nullable(),
  headerRow: figure,
  headings: TEXTS,
  samples: z.array(TEXTS),
  fields: z.array(z.object({ name: words, label: words, required: z.boolean(), hint: words })),
  mapping: MAPPING,
});

const PLACE = schemaOf<Shipments["places"][number]>({
  key: words,
  label: words,
  position: z.object({ latitude: figure, longitude: figure }).nullable(),
  match: z.object({ code: words, by: z.enum(["code", "postcode", "name", "coordinates"]) }).nullable(),
  nearest: z.object({ code: words, km: figure }).nullable(),
  proposal: NEW_TERMINAL,
  terminal: words.nullable(),
  applied: z.enum(["choice", "match", "nearest", "new", "rejected", "unknown"]),
  note: words.nullable(),
  rows: figure,
});

const SHIPMENT_LANE = schemaOf<ShipmentLane>({
  carrier: words,
  origin: words,
  destination: words,
  trips: figure,
  days: TEXTS,
  byDay: z
    .array(schemaOf<ShipmentDay>({ date: words, pallets: figure, revenue: MINOR_UNITS.nullable(), shipments: figure }))
    .optional(),
  pallets: figure,
  revenue: MINOR_UNITS.nullable(),
  shipments: figure,
});

const REJECTION = z.custom<RejectionKind>((kind) => Object.hasOwn(REJECTION_LABELS, String(kind)));

const SHIPMENTS = schemaOf<Shipments>({
  used: figure,
  rejectedCounts: z.array(z.object({ kind: REJECTION, label: words, rows: figure })),
  periods: z.array(z.object({ startsOn: words, endsOn: words, shipments: figure, lanes: z.array(SHIPMENT_LANE) })),
  places: z.array(PLACE),
  newTerminals: z.array(NEW_TERMINAL),
  newCarriers: TEXTS,
  warnings: z.array(
    schemaOf<DistanceWarning>({
      origin: words,
      destination: words,
      straightKm: figure,
      statedKm: figure.nullable(),
      firstRow: figure,
      rows: figure,
      message: words,
    }),
  ),
  factors: schemaOf<LoadFactors>({
    palletsFrom: z.enum(PALLET_SOURCES),
    kgPerPallet: figure,
    metresPerPallet: figure,
    capacity: figure,
  }),
  placePolicy: POLICY,
});

const NUMBERED = z.object({ row: z.int() });

/** An accepted row is its reader's own answer, and its fields depend on the kind of file. */
const ACCEPTED_ROW = z.custom<Preview["accepted"][number]>((row) => NUMBERED.safeParse(row).success);

export const STORED_PREVIEW = storedJson(
  "import's preview",
  schemaOf<Preview>({
    ...READING_REMARKS,
    inspection: INSPECTION,
    headings: TEXTS,
    separator: z.enum(["comma", "semicolon"]),
    rows: figure,
    rejectedCount: figure,
    firstRejected: z.array(z.object({ row: figure, reason: words })),
    accepted: z.array(ACCEPTED_ROW),
    shipments: SHIPMENTS.nullable(),
  }),
);
