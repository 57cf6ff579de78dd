import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import path from "node:path";
import { Browser, type Fields } from "@/checks/support/browser";
import { Observer } from "@/checks/support/observer";
import { Program } from "@/checks/support/program";
import { approvalOf, foundAlliance, type Founding } from "@/checks/support/set-up";
import { until } from "@/checks/support/wait";
import { total } from "@/lib/game/vectors";
import { carriersOf } from "@/lib/network/link-model";
import { packageRoot } from "@/lib/runtime/package-root";
import { newDataDir } from "@/tests/support/data-dir";
import { csv } from "@/tests/support/files";
import { caseFile, loadNetwork } from "./cases";
import { inMegabytes, inPercent, inSeconds, note, target, timed } from "./measure";
import { TARIFF } from "./random-inputs";
import { regionalBook } from "./routing/month-book";

const EXECUTABLE = path.join(packageRoot(), "bin/laneshare.js");

/** An alliance, with the files of one month. */
interface Month extends Founding {
  source: "lanes" | "orders";
  freight: Fields;
  fleets?: File;
}

interface Settled {
  /** From the approval of the reports to the stored draft. */
  seconds: number;
  /** The peaks of the web and worker processes, added up. Only Linux tells them. */
  megabytes: number;
  shares: string;
  status: string;
  /** Of the savings. */
  bound: number | null;
}

function monthOfLanes(name: string): Month {
  const network = loadNetwork(name);
  const lanes = new File([readFileSync(caseFile(name, "lanes"))], "lanes.csv");
  return { ...network, carriers: carriersOf(network), source: "lanes", freight: { lanes } };
}

function monthOfOrders(): Month {
  const { orders, fleets, places } = regionalBook(3, 12, 22);
  const spots = new Map(places.map(({ code, latitude, longitude }) => [code, [code, latitude, longitude]]));
  const spot = (name: string): string => `${name},${name}_latitude,${name}_longitude`;
  const rows = orders.map((order) =>
    [
      order.carrier,
      order.reference,
      spots.get(order.origin),
      spots.get(order.destination),
      order.pallets,
      order.pickupFrom,
      order.pickupUntil,
      order.deliveryUntil,
    ].join(),
  );
  const header = `carrier,reference,${spot("origin")},${spot("destination")},pallets,pickup_from,pickup_until,delivery_until`;
  return {
    ...{
      carriers: fleets.map(({ carrier }) => carrier),
      terminals: places.slice(0, 1),
      tariff: TARIFF,
      source: "orders",
    },
    freight: { orders: csv(header, ...rows) },
    fleets: csv(
      "carrier,depot,latitude,longitude,trucks,capacity",
      ...fleets.map(({ carrier, depot, trucks, capacity }) => [carrier, spots.get(depot), trucks, capacity].join()),
    ),
  };
}

function peakOf(pid: number | undefined): number {
  if (process.platform !== "linux") return NaN;
  return Number(/VmHWM:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))?.[1]) / 1024;
}

async function handIn(browser: Browser, banner: string, month: Month): Promise<string> {
  await foundAlliance(browser, banner, month);
  const periodId = await browser.submit("openPeriodAction", {
    startsOn: "2026-03-01",
    endsOn: "2026-03-31",
    source: month.source,
  });
  if (month.fleets) await browser.submit("importFleetsAction", { file: month.fleets });
  const costs = csv("carrier,other", ...month.carriers.map((code) => `${code},100000`));
  await browser.submit("importReportsAction", { periodId, costs, ...month.freight, submit: "on" });
  return periodId;
}

/** Settles the month in a new installation, with one worker process for each list of flags. */
async function settleInApp(month: Month, workerFlags: string[][]): Promise<Settled> {
  const program = new Program(EXECUTABLE, { cwd: packageRoot(), dataDir: newDataDir() });
  await program.start("--no-worker", "--web-processes", "1");
  const env = { PATH: process.env.PATH, NODE_ENV: "production" } as const;
  const workers = workerFlags.map((flags) =>
    spawn(EXECUTABLE, ["worker", "--data-dir", program.dataDir, ...flags], { env, stdio: "ignore" }),
  );
  const [browser, observer] = [new Browser(program.url, packageRoot()), new Observer(program.postgres.url)];
  try {
    const periodId = await handIn(browser, program.banner, month);
    const ending = `SELECT concat_ws(': ', status, error) FROM "Run" WHERE kind = 'settlement' AND "finishedAt" IS NOT NULL`;
    const { value, seconds } = await timed(async () => {
      await browser.submit("approveReportsAction", await approvalOf(observer, periodId));
      return until("the run to end", async () => (await observer.column(ending))[0], 3600);
    });
    if (value !== "done") throw new Error(`The run ended as ${value}`);
    const [found] = await observer.rows<Pick<Settled, "status" | "bound">>(`SELECT stability AS status,
      (allocation #>> '{splits,0,stability,shortfallBound}')::float8 / "plannedSavings" AS bound FROM "Settlement"`);
    const review = await timed(() => browser.text(`/periods/${periodId}/review`));
    note("the first visit to its review page", inSeconds(review.seconds));
    const shares = await observer.column(
      `SELECT "plannedShare" FROM "SettlementLine" JOIN "Carrier" c ON c.id = "carrierId" ORDER BY code`,
    );
    return {
      ...found,
      seconds,
      shares: shares.join(),
      megabytes: total([program.webPid, ...workers.map(({ pid }) => pid)].map(peakOf)),
    };
  } finally {
    await observer.close();
    await Promise.all(workers.map((worker) => worker.kill() && once(worker, "exit")));
    await program.stop();
    program.removeData();
  }
}

export async function benchThreeHundred(): Promise<void> {
  const { seconds, megabytes, status, bound } = await settleInApp(monthOfLanes("carriers-300"), [[]]);
  target("from the approval to the draft", inSeconds(seconds), "900 s", seconds <= 900);
  target("peak memory of the web and worker processes", inMegabytes(megabytes), "4 GB", !(megabytes > 4096));
  const verdict = `${status}${bound === null ? "" : `, with a bound of ${inPercent(bound, 2)}`}`;
  target("verdict", verdict, "stable, or a bound under 0.1%", status === "stable" || (bound ?? 1) < 0.001);
}

/** Each worker has one thread, as if it were a machine with one core. */
export async function benchSecondWorker(): Promise<void> {
  const worker = ["--threads", "1"];
  const months = { "carriers-100": monthOfLanes("carriers-100"), "a month of orders": monthOfOrders() };
  for (const [name, month] of Object.entries(months)) {
    const [one, two] = [await settleInApp(month, [worker]), await settleInApp(month, [worker, worker])];
    const times = `${inSeconds(one.seconds)} with one worker, ${inSeconds(two.seconds)} with two`;
    target(
      name,
      `${times}, ${(one.seconds / two.seconds).toFixed(2)} times quicker`,
      "1.2 times",
      one.seconds >= 1.2 * two.seconds,
    );
    target("its shares", one.shares === two.shares ? "the same" : "different", "the same", one.shares === two.shares);
  }
}
