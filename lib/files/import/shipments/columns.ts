import { COORDINATE_HEADINGS } from "../../places/coordinates";
import { DISTANCE_HEADINGS } from "../../read/distances";
import { type Columns, phrases, headingsLike } from "../../read/headings";
import { PALLET_HEADINGS, REVENUE_HEADINGS } from "../../read/lanes";
import { PALLET_GUESSES, WEIGHT_GUESSES } from "../../read/load-headings";
import { carrierColumn, type CarrierScope } from "../../read/references";
import { WEIGHT_WORDS } from "../../read/units";
import {
  joinedEitherWay,
  FOREIGN_ENDS,
  FOREIGN_PARTS,
  WHOLE_ENDS,
  PLACE_WORDS,
  DATE_HEADINGS,
  REVENUE_NAMES,
} from "./foreign-headings";

export const ENDS = ["origin", "destination"] as const;

export type End = (typeof ENDS)[number];

const PARTS = {
  city: ["city", "town", "ort", "stadt", "ville", "plaats"],
  state: ["state", "st", "province", "prov", "state province"],
  postcode: ["postcode", "zip", "zip code", "postal", "postal code", "plz", "cp", "code postal"],
  country: ["country", "country code", "land", "pays"],
  latitude: ["latitude", "lat"],
  longitude: ["longitude", "lon", "lng", "long"],
};

type Part = keyof typeof PARTS;

/** The words for each end: of the journey first, then of the parties, whose address may be only an office. */
const END_WORDS: Record<End, [string[], string[]]> = {
  origin: [
    [
      "origin",
      "orig",
      "o",
      "from",
      "ship from",
      "pickup",
      "pu",
      "collection",
      "loading",
      "start",
      "von",
      "lade",
      "belade",
      "abgangs",
      "départ",
    ],
    ["shipper", "sender", "consignor", "absender"],
  ],
  destination: [
    [
      "destination",
      "dest",
      "d",
      "to",
      "ship to",
      "delivery",
      "del",
      "drop",
      "unloading",
      "ziel",
      "nach",
      "entlade",
      "empfangs",
      "arrivée",
    ],
    ["consignee", "receiver", "empfänger"],
  ],
};

export type EndColumn<Which extends End> = Which | `${Which}_${Part}`;

export type ShipmentColumn =
  "carrier" | "date" | EndColumn<End> | "pallets" | "weight" | "loading_metres" | "distance" | "revenue";

function endColumns<Which extends End>(end: Which): Columns<EndColumn<Which>> {
  const [journey, parties] = END_WORDS[end];
  const ends = [...journey.filter(({ length }) => length > 1), FOREIGN_ENDS[end]].join();
  const eitherWay = (words: string[], part: Part): string[] => [
    ...phrases(words, PARTS[part]),
    ...phrases(
      PARTS[part],
      words.filter(({ length }) => length > 1),
    ),
  ];
  const parts = (Object.keys(PARTS) as Part[]).map((part) => [
    `${end}_${part}`,
    {
      type: part.endsWith("itude") ? "degrees" : "text",
      aliases: eitherWay(journey, part),
      lastResorts: eitherWay(parties, part),
      guesses: joinedEitherWay([ends, ...parties].join(), [...PARTS[part], FOREIGN_PARTS[part] ?? part].join()),
    },
  ]);
  const whole = {
    type: "text",
    aliases: phrases(journey, ["terminal", "code", "depot"]),
    // "Pickup" or "Start" alone heads a date as often as a place.
    lastResorts: [
      ...phrases(journey, ["location", "place"]),
      ...(end === "origin" ? ["from", "orig", "ship from", "von"] : ["to", "dest", "ship to", "nach", "ziel"]),
    ],
    guesses: [headingsLike(WHOLE_ENDS[end]), ...joinedEitherWay(ends, `${PLACE_WORDS},${COORDINATE_HEADINGS}`)],
  };
  return Object.fromEntries([[end, whole], ...parts]) as Columns<EndColumn<Which>>;
}

const WEIGHT_UNITS = Object.values(WEIGHT_WORDS).flat();
const WEIGHTS = ["weight", "weight in", "wt", "wgt", "total weight", "gewicht", "poids", "peso"];
const OTHER_WEIGHTS = ["gross weight", "actual weight", "bruttogewicht"];

export function shipmentColumns(scope: CarrierScope): Columns<ShipmentColumn> {
  const carrier = carrierColumn(scope);
  return {
    carrier: { ...carrier, lastResorts: [...(carrier.lastResorts ?? []), "carrier name"] },
    date: {
      type: "date",
      required: true,
      aliases: [
        "ship date",
        "shipment date",
        "shipping date",
        "departure",
        "departure date",
        "dispatch date",
        "versanddatum",
      ],
      lastResorts: [
        "shipped",
        "date shipped",
        "pickup date",
        "pu date",
        "load date",
        "loading date",
        "collection date",
        "datum",
        "ladedatum",
        "fecha",
      ],
      guesses: [headingsLike(DATE_HEADINGS), headingsLike("data")],
    },
    ...endColumns("origin"),
    ...endColumns("destination"),
    pallets: { type: "number", aliases: ["pallet", "total pallets"], lastResorts: PALLET_HEADINGS, ...PALLET_GUESSES },
    weight: {
      type: "number",
      aliases: phrases(WEIGHTS, ["", ...WEIGHT_UNITS]),
      lastResorts: [...phrases(OTHER_WEIGHTS, ["", ...WEIGHT_UNITS]), ...WEIGHT_UNITS.filter((unit) => unit !== "t")],
      ...WEIGHT_GUESSES,
    },
    loading_metres: {
      type: "number",
      aliases: ["loading meters", "load metres", "load meters", "ldm", "lademeter", "laadmeters", "mètres linéaires"],
      guesses: [headingsLike("laadmeter,metry ładowne,metros lineales,metri lineari,mpl")],
    },
    distance: { type: "number", ...DISTANCE_HEADINGS },
    revenue: {
      type: "number",
      aliases: [
        "total revenue",
        "freight paid",
        "freight charge",
        "freight charges",
        "total charge",
        "total charges",
        ...REVENUE_HEADINGS,
      ],
      lastResorts: [
        "freight",
        "charge",
        "charges",
        "amount",
        "price",
        "linehaul",
        "fracht",
        "frachtpreis",
        "betrag",
        "montant",
      ],
      guesses: [headingsLike(REVENUE_NAMES)],
    },
  };
}
