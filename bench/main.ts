import { spawnSync } from "node:child_process";
import { availableParallelism, cpus } from "node:os";
import { fileURLToPath } from "node:url";
import { benchHundredByDay, benchThirtyByDay } from "./days";
import { benchDispatch } from "./dispatch";
import { benchExchange } from "./exchange";
import { benchCrowded, benchExchangeBound, benchQuicker } from "./hard";
import { benchImport } from "./import";
import { benchLimits } from "./limits";
import { benchMemory } from "./memory";
import { benchNucleolus } from "./nucleolus";
import { benchPricing } from "./pricing";
import { benchProof } from "./proof";
import { benchLiLim } from "./routing/bench-li-lim";
import { benchMonth, benchOrderLimits, benchRegional } from "./routing/bench-orders";
import { benchSampling } from "./sampling";

// Those that drive the app are loaded only when they run, so that they add nothing to the memory that the others measure.
const BENCHMARKS: Record<string, () => Promise<void>> = {
  nucleolus: benchNucleolus,
  pricing: benchPricing,
  "carriers-030": () => benchProof("carriers-030", 8),
  "carriers-050": () => benchProof("carriers-050", 20),
  "carriers-100": () => benchQuicker("carriers-100"),
  "sparse-050": () => benchQuicker("sparse-050"),
  "crowded-050": benchCrowded,
  "exchange-030": benchExchangeBound,
  "carriers-300": async () => (await import("./in-app")).benchThreeHundred(),
  workers: async () => (await import("./in-app")).benchSecondWorker(),
  "days-030": benchThirtyByDay,
  "days-100": benchHundredByDay,
  exchange: benchExchange,
  "li-lim-100": () => benchLiLim(100),
  "li-lim-200": () => benchLiLim(200),
  "li-lim-400": () => benchLiLim(400),
  "li-lim-1000": () => benchLiLim(1000),
  "regional-003": benchRegional,
  "orders-month": benchMonth,
  "orders-limits": benchOrderLimits,
  dispatch: benchDispatch,
  sampling: benchSampling,
  memory: benchMemory,
  limits: benchLimits,
  import: benchImport,
  pages: async () => (await import("./pages")).benchPages(),
  load: async () => (await import("./load")).benchLoad(),
};

const ALONE = "--alone";
const args = process.argv.slice(2);
const names = args.length > 0 ? args : Object.keys(BENCHMARKS);
if (args[0] === ALONE) {
  await BENCHMARKS[args[1]]();
} else if (names.every((name) => Object.hasOwn(BENCHMARKS, name))) {
  console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.versions.node}`);
  for (const name of names) {
    console.log(`\n${name}`);
    // Each has a process of its own: memory that one has grown would hide a leak in the next.
    const { status } = spawnSync(process.execPath, [fileURLToPath(import.meta.url), ALONE, name], { stdio: "inherit" });
    if (status !== 0) process.exitCode = 1;
  }
} else {
  console.error(`Usage: npm run bench -- [NAME...]\nNames: ${Object.keys(BENCHMARKS).join(", ")}`);
  process.exitCode = 2;
}
