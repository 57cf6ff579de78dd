import { readLegs } from "@/lib/files/read/distances";
import { readFleets } from "@/lib/files/read/fleets";
import type { ReadOptions } from "@/lib/files/read/input";
import { MAX_FILE_BYTES } from "@/lib/files/read/limits";
import { orderColumns, type OrderRow, readOrders } from "@/lib/files/read/orders";
import { readTerminals } from "@/lib/files/read/terminals";
import { MAX_PERIOD_ORDERS } from "@/lib/routing/limits";
import { DRIVER_HOURS, type OrderBook, ROUND_LENGTHS } from "@/lib/routing/types";
import { decimalFlag, oneOf, openFile, refuse, TEXT, optionsFor } from "../allocate/reading";

// The flags and files that `route` and `allocate --orders` share.

const DEFAULTS = {
  "km-rate": "1.5",
  "tour-rate": "150",
  "outsource-factor": "2",
  "price-index": "1",
  speed: "65",
  "road-factor": "1.2",
  hours: "eu",
  round: "all",
} as const;

export const ORDER_FLAGS = {
  orders: TEXT,
  fleets: TEXT,
  terminals: TEXT,
  distances: TEXT,
  ...(Object.fromEntries(Object.keys(DEFAULTS).map((flag) => [flag, TEXT])) as Record<
    keyof typeof DEFAULTS,
    typeof TEXT
  >),
} as const;

/** What `--column` may name. */
export const ORDER_FIELDS = Object.keys(orderColumns({}));

export const ORDER_FILES_USAGE = `  --orders FILE          carrier, reference, origin, destination, pallets, [weight, pickup_from, pickup_until,
                         delivery_from, delivery_until, pickup_minutes, delivery_minutes, own_only, revenue]
  --fleets FILE          carrier, depot, trucks, capacity, [max_weight, available_from, available_until]`;

export const ORDER_TERMS_USAGE = `  --km-rate X            cost of a km (default ${DEFAULTS["km-rate"]})
  --tour-rate X          cost of sending out a truck (default ${DEFAULTS["tour-rate"]})
  --outsource-factor X   price of outsourcing, over that of a tour there and back (default ${DEFAULTS["outsource-factor"]})
  --price-index X        scales the two rates (default ${DEFAULTS["price-index"]})
  --speed X              km an hour, where no minutes are listed (default ${DEFAULTS.speed})
  --road-factor X        road km per straight km, where no distance is listed (default ${DEFAULTS["road-factor"]})
  --hours eu|us|none     the rules on drivers' breaks and rests (default ${DEFAULTS.hours})
  --round all|day|week   which orders are planned together (default ${DEFAULTS.round})`;

export interface OrderFiles extends Pick<OrderBook, "tariff" | "hours" | "round"> {
  kind: "orders";
  path: string;
  fleets: string;
  terminals: string;
  distances: string | undefined;
}

export function orderFilesFrom(flags: { [Flag in keyof typeof ORDER_FLAGS]?: string }): OrderFiles {
  const read = (flag: keyof typeof DEFAULTS, min: number, max: number): string =>
    decimalFlag(`--${flag}`, flags[flag] ?? DEFAULTS[flag], min, max);
  return {
    kind: "orders",
    path: flags.orders ?? refuse("Name the orders to plan, with --orders FILE. See --help."),
    fleets: flags.fleets ?? refuse("--orders needs --fleets FILE."),
    terminals: flags.terminals ?? refuse("--orders needs --terminals FILE."),
    distances: flags.distances,
    tariff: {
      kmRate: read("km-rate", 0, 1_000_000),
      tourRate: read("tour-rate", 0, 100_000_000),
      outsourceFactor: read("outsource-factor", 0.0001, 1000),
      priceIndex: read("price-index", 0.0001, 1000),
      speed: Number(read("speed", 1, 1000)),
      roadFactor: Number(read("road-factor", 1, 10)),
    },
    hours: oneOf("--hours", flags.hours ?? DEFAULTS.hours, DRIVER_HOURS),
    round: oneOf("--round", flags.round ?? DEFAULTS.round, ROUND_LENGTHS),
  };
}

export async function loadOrderBook(
  files: OrderFiles,
  options: ReadOptions & { currencyDigits: number },
): Promise<Omit<OrderBook, "orders"> & { orders: OrderRow[] }> {
  const { tariff, hours, round } = files;
  const places = readTerminals(
    await openFile(files.terminals, MAX_FILE_BYTES),
    optionsFor("terminals", options),
    2 * MAX_PERIOD_ORDERS,
  );
  const terminals = new Set(places.map(({ code }) => code));
  const distances =
    files.distances === undefined
      ? []
      : readLegs(await openFile(files.distances, MAX_FILE_BYTES), {
          ...optionsFor("distances", options),
          terminals,
          positions: places,
        });
  const fleets = readFleets(await openFile(files.fleets, MAX_FILE_BYTES), {
    ...optionsFor("fleets", options),
    terminals,
  });
  const orders = readOrders(await openFile(files.path, MAX_FILE_BYTES), { ...options, terminals, round });
  const { currencyDigits } = options;
  return { places, distances, orders, fleets, tariff, hours, round, units: "metric", currencyDigits };
}
