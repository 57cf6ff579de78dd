import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import zipcodes from "zipcodes";
import { inspectFile } from "@/lib/files/import/inspect";
import { inMegabytes, inSeconds, median, note, target, timed } from "./measure";

const ROWS = 40_566;
const GROWTH = 10;
/** Enough rows for every start-up cost, such as loading the postcodes, and for little else. */
const START_UP_ROWS = 100;
const HEADER =
  "SCAC,Ship Date,Origin City,Origin State,Origin Zip,Dest City,Dest State,Dest Zip,Weight (lbs),Miles, Freight Paid ,Bill";
const PRINT_PEAK = `data:text/javascript,process.on("exit", () => console.log(process.resourceUsage().maxRSS))`;

/** Four months of 70 carriers from 12 plants to 300 customers, with some bad weights, cut ZIPs and repeats. */
function shipments(rows: number): string {
  let state = 1;
  const below = (limit: number): number => (state = (state * 48_271) % 2_147_483_647) % limit;
  const zips = Object.values(zipcodes.codes).filter(({ country, latitude }) => country === "US" && latitude);
  const places = Array.from({ length: 300 }, () => zips[below(zips.length)]);
  const place = (among: number): string => {
    const { city, state, zip } = places[below(among)];
    return `${city},${state},${below(100) === 0 ? Number(zip) : zip}`;
  };
  const lines = [HEADER];
  while (lines.length <= rows) {
    const weight = below(200) === 0 ? -1 : 500 + below(40_000);
    const paid = `" $${1 + below(5)},${100 + below(900)}.${10 + below(90)} "`;
    const line = [
      `C${below(1 + below(70))}`,
      `${3 + below(4)}/${1 + below(30)}/2026`,
      place(12),
      place(300),
      weight,
      100 + below(2500),
      paid,
      lines.length,
    ].join();
    lines.push(lines.length > 1 && below(500) === 0 ? lines[lines.length - 1] : line);
  }
  return lines.join("\r\n");
}

/** The middle of three runs of `laneshare lanes`, each a process of its own. */
async function rollUp(folder: string, rows: number): Promise<{ file: string; seconds: number; megabytes: number }> {
  const file = path.join(folder, `${rows}.csv`);
  writeFileSync(file, shipments(rows));
  const command = [
    "--import",
    PRINT_PEAK,
    "bin/laneshare.js",
    "lanes",
    "--shipments",
    file,
    "--out",
    folder,
    "--overwrite",
  ];
  const { value, seconds } = await median(3, () => spawnSync(process.execPath, command, { encoding: "utf8" }));
  if (value.status !== 0 || !value.stdout.includes(` of ${rows.toLocaleString("en")} rows`))
    throw new Error(value.stderr);
  const megabytes = Number(/(\d+)\n$/.exec(value.stdout)?.[1]) / 1024;
  note(`${rows.toLocaleString("en")} rows`, `${inSeconds(seconds)}, ${inMegabytes(megabytes)}`);
  return { file, seconds, megabytes };
}

export async function benchImport(): Promise<void> {
  const folder = mkdtempSync(path.join(tmpdir(), "laneshare-bench-"));
  try {
    const start = await rollUp(folder, START_UP_ROWS);
    const small = await rollUp(folder, ROWS);
    const large = await rollUp(folder, GROWTH * ROWS);
    for (const [what, figure] of [
      ["time", "seconds"],
      ["peak memory", "megabytes"],
    ] as const) {
      const whole = large[figure] / small[figure];
      const net = (large[figure] - start[figure]) / (small[figure] - start[figure]);
      target(
        `${what} at ${GROWTH}x the rows`,
        `${whole.toFixed(1)}x, or ${net.toFixed(1)}x without start-up`,
        `${GROWTH}x for the whole run`,
        whole <= GROWTH,
      );
    }
    const bytes = readFileSync(large.file);
    const { seconds } = await timed(() => inspectFile({ name: large.file, bytes }, "shipments"));
    note(`a first look at ${inMegabytes(bytes.length / 2 ** 20)}`, inSeconds(seconds));
  } finally {
    rmSync(folder, { recursive: true });
  }
}
