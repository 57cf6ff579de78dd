import { availableParallelism, cpus } from "node:os";
import { benchLimits } from "./limits";
import { benchMemory } from "./memory";
import { benchNucleolus } from "./nucleolus";
import { benchPricing } from "./pricing";
import { benchProof } from "./proof";
import { benchSampling } from "./sampling";

const BENCHMARKS: Record<string, () => Promise<void>> = {
  nucleolus: benchNucleolus,
  pricing: benchPricing,
  "carriers-030": () => benchProof("carriers-030", 8),
  "carriers-050": () => benchProof("carriers-050", 20),
  "carriers-100": () => benchProof("carriers-100", 600),
  sampling: benchSampling,
  memory: benchMemory,
  limits: benchLimits,
};

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(BENCHMARKS);
if (names.every((name) => Object.hasOwn(BENCHMARKS, name))) {
  console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.versions.node}`);
  for (const name of names) {
    console.log(`\n${name}`);
    await BENCHMARKS[name]();
  }
} else {
  console.error(`Usage: npm run bench -- [NAME...]\nNames: ${Object.keys(BENCHMARKS).join(", ")}`);
  process.exitCode = 2;
}
