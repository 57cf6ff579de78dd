import type { Money } from "@/lib/base/money";
import {
  DEFAULT_STOP_MINUTES,
  MAX_LOAD_PALLETS,
  MAX_PERIOD_ORDERS,
  MAX_REFERENCE_LENGTH,
  MAX_STOP_MINUTES,
} from "@/lib/routing/limits";
import { orderName, roundTime } from "@/lib/routing/rounds";
import type { Order, RoundLength } from "@/lib/routing/types";
import { quote } from "./faults";
import { type Column, type Columns, phrases } from "./headings";
import { type LaneOptions, PALLET_HEADINGS, REVENUE_HEADINGS } from "./lanes";
import { FILE_LIMITS } from "./limits";
import { PALLET_GUESSES } from "./load-headings";
import {
  carrierColumn,
  type CarrierScope,
  isTotalRow,
  LINK_COLUMNS,
  readCarrier,
  readLink,
  TOTAL_SKIPPED,
  uniqueRows,
} from "./references";
import type { Quantity, Row } from "./row";
import { type InputFile, openTable } from "./table";
import { readWindow } from "./times";
import { kgReader, weightHeadings } from "./weights";

/** Its weight is in kg. */
export type OrderRow = Order & { row: number; revenue: Money | null };

/** With rounds of a day or a week, an order without any time is refused. */
export type OrderOptions = LaneOptions & { round?: RoundLength };

type Name =
  | ("carrier" | "reference" | "origin" | "destination" | "pallets" | "weight" | "own_only" | "revenue")
  | `${"pickup" | "delivery"}_${"from" | "until" | "minutes"}`;

const PALLETS: Quantity = { kind: "measure", digits: 2, max: MAX_LOAD_PALLETS, required: true, computed: true };
const MINUTES: Quantity = { kind: "count", digits: 0, max: MAX_STOP_MINUTES };

const PICKUP = ["pickup", "collection", "loading", "abholung"];
const DELIVERY = ["delivery", "unloading", "zustellung"];
const [YES, NO] = [/^(?:y|yes|true|1|x|ja|wahr|oui|vrai|s[ií])$/i, /^(?:n|no|false|0|-|nein|nee|falsch|non|faux|)$/i];

function timeColumn(work: string[], ends: string[], bounds: string[]): Column {
  return { type: "date", aliases: [...phrases(work, [...ends, ...bounds]), ...phrases(bounds, work)] };
}

export function orderColumns(scope: CarrierScope): Columns<Name> {
  const opens = (work: string[]): Column => timeColumn(work, ["from", "start", "opens", "ab", "von"], ["earliest"]);
  const closes = (work: string[]): Column =>
    timeColumn(work, ["until", "to", "by", "end", "closes", "bis"], ["latest"]);
  const takes = (work: string[]): Column => ({ type: "number", aliases: phrases(work, ["minutes", "mins", "min"]) });
  return {
    carrier: carrierColumn(scope),
    reference: {
      type: "text",
      required: true,
      aliases: ["ref", "order", "order reference", "order number", "order no", "order id"],
      lastResorts: ["id", "shipment", "consignment", "referenz", "auftrag", "auftragsnummer"],
    },
    ...LINK_COLUMNS,
    pallets: { type: "number", required: true, aliases: ["pallet"], lastResorts: PALLET_HEADINGS, ...PALLET_GUESSES },
    weight: {
      type: "number",
      aliases: weightHeadings(["weight", "gross weight", "gewicht"]),
      lastResorts: ["kg", "lb"],
    },
    pickup_from: opens(PICKUP),
    pickup_until: closes(PICKUP),
    delivery_from: opens(DELIVERY),
    delivery_until: { ...closes(DELIVERY), lastResorts: ["delivery date", "due date", "lieferdatum"] },
    pickup_minutes: takes(PICKUP),
    delivery_minutes: takes(DELIVERY),
    own_only: { type: "text", aliases: ["own truck only", "own trucks only"] },
    revenue: { type: "number", lastResorts: REVENUE_HEADINGS },
  };
}

export function readOrderReference<Other extends string>(row: Row<Name | Other>): string | null {
  const text = row.text("reference");
  if (text === "") return row.fault("reference", "the value is missing");
  if (text.length <= MAX_REFERENCE_LENGTH && !/[\p{Cc}\p{Cs}]/u.test(text)) return text;
  return row.fault("reference", `a reference is one line of at most ${MAX_REFERENCE_LENGTH} characters`);
}

export function readOwnOnly<Other extends string>(row: Row<Name | Other>): boolean {
  const text = row.text("own_only");
  if (!YES.test(text) && !NO.test(text)) row.fault("own_only", `${quote(text)} is neither yes nor no`);
  return YES.test(text);
}

export function readOrderTimes<Other extends string>(
  row: Row<Name | Other>,
  timeZone?: string | null,
): Pick<Order, `${"pickup" | "delivery"}${"From" | "Until" | "Minutes"}`> {
  const [pickupFrom, pickupUntil] = readWindow(row, "pickup_from", "pickup_until", timeZone);
  const [deliveryFrom, deliveryUntil] = readWindow(row, "delivery_from", "delivery_until", timeZone);
  if (pickupFrom && deliveryUntil && deliveryUntil < pickupFrom && !row.faulty) {
    row.fault("delivery_until", `${deliveryUntil} is before pickup_from, ${pickupFrom}`);
  }
  const pickupMinutes = row.quantity("pickup_minutes", MINUTES) ?? DEFAULT_STOP_MINUTES;
  const deliveryMinutes = row.quantity("delivery_minutes", MINUTES) ?? DEFAULT_STOP_MINUTES;
  return { pickupFrom, pickupUntil, deliveryFrom, deliveryUntil, pickupMinutes, deliveryMinutes };
}

export function readOrders(file: InputFile, options: OrderOptions): OrderRow[] {
  const table = openTable(file, orderColumns(options), options, {
    limits: { ...FILE_LIMITS, rows: MAX_PERIOD_ORDERS },
  });
  const readWeight = kgReader(table, "weight", options, false);
  const checkUnique = uniqueRows<Name>("reference");
  const { round = "all" } = options;
  return table.map((row) => {
    if (isTotalRow(row)) return row.note(TOTAL_SKIPPED);
    const carrier = readCarrier(row, options);
    const reference = readOrderReference(row);
    if (carrier && reference) checkUnique(row, orderName({ carrier, reference }), `the order ${quote(reference)}`);
    const link = readLink(row, options.terminals);
    const [pallets, weight] = [row.quantity("pallets", PALLETS), readWeight(row)];
    const rest = {
      ...readOrderTimes(row),
      ownOnly: readOwnOnly(row),
      revenue: row.money("revenue", options.currencyDigits),
    };
    if (carrier === null || reference === null || link === null || pallets === null || row.faulty) return null;
    const order = { row: row.number, carrier, reference, ...link, pallets, weight, ...rest };
    if (round === "all" || roundTime(order) !== null) return order;
    return row.fault("pickup_from", `the order needs a time, to be planned by the ${round}`);
  });
}
