import { parseArgs } from "node:util";
import { routeOrders } from "@/lib/allocation/orders/route-orders";
import { createThreadPool } from "@/lib/allocation/threads";
import { sparingProgress } from "../allocate/progress";
import { given, HINTS, READING_FLAGS, readingFrom, refuseRepeated, SWITCH, TEXT } from "../allocate/reading";
import { wholeNumber } from "../options";
import { loadOrderBook, ORDER_FIELDS, ORDER_FILES_USAGE, ORDER_FLAGS } from "../route/order-files";
import { ORDER_TERMS_USAGE, orderFilesFrom } from "../route/order-files";
import { formatPlan, printedPlan } from "../route/plan-output";

export const usage = `Usage: laneshare route --orders FILE --fleets FILE --terminals FILE [--distances FILE] [options]

Plans the tours that move everyone's orders together. It needs no database.

Files
${ORDER_FILES_USAGE}
  --terminals FILE       code, [latitude, longitude]: every depot, origin and destination
  --distances FILE       origin, destination, km, [minutes]

The tariff and the rules
${ORDER_TERMS_USAGE}

The run
  --json                 print JSON instead of a list
  --currency-digits N    decimals of the currency (default 2)
  --seed N               seed of the search (default 1)
  --threads N            threads to use (default: one for each core)

Where a file leaves it open, --decimal, --date-order, --encoding, --distance-unit, --sheet and --column work as in
laneshare allocate. The last two are about the orders.`;

const FLAGS = { ...ORDER_FLAGS, ...READING_FLAGS, json: SWITCH, "currency-digits": TEXT, seed: TEXT, threads: TEXT };

export async function run(args: string[]): Promise<void> {
  const { values: flags, tokens } = parseArgs({ args, options: FLAGS, tokens: true });
  refuseRepeated(tokens, ["orders", "fleets", "terminals", "distances"]);
  const currencyDigits = wholeNumber("--currency-digits", flags["currency-digits"] ?? "2", 0, 4);
  const seed = given(flags.seed, (text) => wholeNumber("--seed", text, 0, 2 ** 32 - 1));
  const threads = given(flags.threads, (text) => wholeNumber("--threads", text, 1, 256));
  const book = await loadOrderBook(orderFilesFrom(flags), {
    ...readingFrom(flags, ORDER_FIELDS),
    currencyDigits,
    hints: HINTS,
    onNotice: (notice) => console.error(`Note: ${notice}`),
  });
  const pool = createThreadPool(threads);
  try {
    const plan = await routeOrders(book, { seed, onProgress: sparingProgress(console.error), runUnits: pool.runUnits });
    const printed = printedPlan(plan, currencyDigits);
    console.log(flags.json ? JSON.stringify(printed, null, 2) : formatPlan(printed));
  } finally {
    await pool.close();
  }
}
