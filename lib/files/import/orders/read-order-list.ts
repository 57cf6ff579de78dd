import { type Day, addDays } from "@/lib/base/dates";
import { sha256 } from "@/lib/base/digest";
import { MAX_PERIOD_ORDERS } from "@/lib/routing/limits";
import { periodFault, dayOfOrder } from "@/lib/settlement/orders/reported-orders";
import { siteCode, spotFields } from "@/lib/settlement/orders/spots";
import { count } from "@/lib/text/format";
import { quote } from "../../read/faults";
import { unusedHeadings } from "../../read/header";
import { REASON_HEADING } from "../../read/headings";
import { type InputFile, ask } from "../../read/input";
import { FILE_LIMITS } from "../../read/limits";
import { readOrderTimes, readOrderReference, readOwnOnly } from "../../read/orders";
import { uniqueRows, hasTotalLabel, TOTAL_SKIPPED } from "../../read/references";
import type { Row } from "../../read/row";
import { cleanCell } from "../../read/sheet";
import { openTable } from "../../read/table";
import { readWindow } from "../../read/times";
import { kgReader } from "../../read/weights";
import { checkEnds, lacksEnd, readAddress } from "../shipments/addresses";
import { carrierReader } from "../shipments/carriers";
import { ENDS } from "../shipments/columns";
import { loadReader, factorsOf, MICRO } from "../shipments/loads";
import { withWeightUnit, spotReader } from "./cells";
import { type OrderListColumn, orderListColumns } from "./columns";
import { type DefaultWindows, type OrderListOptions, type ListedOrder, DEFAULT_WINDOWS } from "./types";

type ListRow = Row<OrderListColumn>;

type Times = ReturnType<typeof readOrderTimes>;

/** A row with a date and no opening of its pickup gets the default one, and the default delivery if it gives none either. */
function withDefaults(row: ListRow, times: Times, windows: DefaultWindows, timeZone?: string | null): Times {
  if (times.pickupFrom || row.faulty) return times;
  const day = row.realDate("date");
  if (day === null) return times;
  const { pickupOpens, pickupCloses, deliveryCloses, deliveryDays } = windows;
  const at = (date: Day, clock: string): string => `${date}T${clock === "24:00" ? "23:59" : clock}`;
  // Exports write midnight where they mean the whole day.
  const [stated] = readWindow(row, "date", "date", timeZone);
  const pickupFrom = stated && stated !== at(day, "00:00") ? stated : at(day, pickupOpens);
  if (times.pickupUntil) return pickupFrom <= times.pickupUntil ? { ...times, pickupFrom } : times;
  const pickup = { pickupFrom, pickupUntil: [pickupFrom, at(day, pickupCloses)].sort()[1] };
  row.note(
    pickupFrom === stated
      ? `opened a shipment's pickup at the time in its date, until ${pickupCloses} if that is later`
      : `gave a shipment the default pickup, ${pickupOpens} to ${pickupCloses} on its day`,
  );
  if (times.deliveryUntil && times.deliveryUntil < pickup.pickupFrom)
    row.fault("delivery_until", `${times.deliveryUntil} is before the pickup opens, ${pickup.pickupFrom}`);
  if (times.deliveryFrom || times.deliveryUntil) return { ...times, ...pickup };
  row.note(
    `gave a shipment the default delivery, by ${deliveryCloses} ${deliveryDays === 0 ? "on its day" : `after ${count(deliveryDays, "day")}`}`,
  );
  return { ...times, ...pickup, deliveryUntil: [pickupFrom, at(addDays(day, deliveryDays), deliveryCloses)].sort()[1] };
}

/** Returns what makes a row's reference from its cells, so that the same shipment gets the same one in every file. */
function referenceMaker(headings: readonly string[], keepRepeats = false): (row: ListRow, day: Day) => string {
  const seen = new Map<string, number>();
  return (row, day) => {
    const cells = row.cells.filter((_, at) => at < headings.length && headings[at] !== REASON_HEADING).map(cleanCell);
    const reference = `${day.replaceAll("-", "")}-${sha256(cells.join("\t").trimEnd()).slice(0, 10)}`;
    const times = (seen.get(reference) ?? 0) + 1;
    seen.set(reference, times);
    row.note("made up a reference, as no column gives one");
    return keepRepeats && times > 1 ? `${reference}-${times}` : reference;
  };
}

/** Reads one period's orders, from a file of orders or a list of shipments. */
export function readOrderList(file: InputFile, options: OrderListOptions): ListedOrder[] {
  const table = openTable(file, orderListColumns(options), options, {
    limits: { ...FILE_LIMITS, rows: MAX_PERIOD_ORDERS },
  });
  const { layout, faults } = table;
  const has = (column: OrderListColumn): boolean => layout.positions.has(column);
  checkEnds(layout, options, faults);
  if (!(["date", "pickup_from", "pickup_until", "delivery_from", "delivery_until"] as const).some(has)) {
    const choices = unusedHeadings(layout).map((heading) => ({ value: heading, label: heading }));
    const hint = ask(
      { setting: "mapping", field: "date", question: "Which column holds the day of the pickup?", choices },
      options,
    );
    faults.add({
      row: layout.headerRow,
      column: "pickup_from",
      cause: `the header has neither this column nor a date. ${hint}`.trim(),
    });
  }
  if (!(["pallets", "weight", "loading_metres"] as const).some(has)) {
    const choices = unusedHeadings(layout).map((heading) => ({ value: heading, label: heading }));
    const hint = ask(
      { setting: "mapping", field: "pallets", question: "Which column holds the pallets?", choices },
      options,
    );
    const cause = `the header has neither this column, nor a weight or loading metres. ${hint}`.trim();
    faults.add({ row: layout.headerRow, column: "pallets", cause });
  }
  const weighing = withWeightUnit(table, "weight", options);
  const [weightOf, loadOf] = [
    kgReader(table, "weight", weighing, false),
    loadReader(table, factorsOf(options), weighing),
  ];
  faults.throwIfAny();

  const { pickupOpens, pickupCloses, deliveryCloses, deliveryDays } = DEFAULT_WINDOWS;
  const windows = {
    ...{ pickupOpens: options.pickupOpens ?? pickupOpens, pickupCloses: options.pickupCloses ?? pickupCloses },
    ...{ deliveryCloses: options.deliveryCloses ?? deliveryCloses, deliveryDays: options.deliveryDays ?? deliveryDays },
  };
  const carriers = [...(options.carriers ?? [])].map((code) => ({ code }));
  const carrierOf = carrierReader({ ownCarrier: options.ownCarrier, carriers }, faults);
  const [spotIn, makeReference] = [
    spotReader<OrderListColumn>(options),
    referenceMaker(layout.headings, options.keepRepeats),
  ];
  const checkUnique = uniqueRows<OrderListColumn>("reference");

  function palletsOf(row: ListRow): number | null {
    // An order of no pallets, such as a parcel, takes no room. A list of shipments writes 0 for "see the weight".
    if (!has("date") && /^0(?:[.,]0+)?$/.test(row.text("pallets"))) return 0;
    const millionths = loadOf(row);
    return millionths && Math.ceil((100 * millionths) / MICRO) / 100;
  }

  return table.map((row) => {
    if (hasTotalLabel(row) && (lacksEnd(row, "origin") || lacksEnd(row, "destination"))) return row.note(TOTAL_SKIPPED);
    const carrier = carrierOf(row);
    if (carrier === null) return null;
    const times = withDefaults(row, readOrderTimes(row, options.timeZone), windows, options.timeZone);
    const outside = !row.faulty && periodFault(times, options.period);
    if (outside) row.fault(has("pickup_from") ? "pickup_from" : "date", outside);

    const reference = has("reference") ? readOrderReference(row) : makeReference(row, dayOfOrder(times));
    if (reference)
      checkUnique(
        row,
        `${carrier}+${reference}`,
        has("reference") ? `the order ${quote(reference)}` : "the very same shipment",
      );
    const [from, to] = ENDS.map((end) => {
      const address = readAddress(row, end, options);
      const [blank, other] = (["latitude", "longitude"] as const).filter((axis) => row.text(`${end}_${axis}`) === "");
      if (blank && !other) return row.fault(`${end}_${blank}`, "give both coordinates, or neither");
      return address && spotIn(row, end, carrier, address);
    });
    if (from && to && from.latitude === null && siteCode(from) === siteCode(to))
      row.fault("destination", `it leads from ${quote(from.name)} to itself`);
    const [weight, ownOnly, revenue] = [weightOf(row), readOwnOnly(row), row.money("revenue", options.currencyDigits)];
    const pallets = palletsOf(row);
    if (reference === null || !from || !to || pallets === null) return null;
    return {
      ...{ row: row.number, carrier, reference, pallets, weight, ownOnly, revenue, ...times },
      ...spotFields("origin", from),
      ...spotFields("destination", to),
    };
  });
}
