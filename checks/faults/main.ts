import assert from "node:assert/strict";
import { randomInt } from "node:crypto";
import { chmodSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { parseArgs } from "node:util";
import { wholeNumber } from "@/lib/runtime/options";
import { packageRoot } from "@/lib/runtime/package-root";
import { Browser } from "../support/browser";
import { Observer } from "../support/observer";
import { Program } from "../support/program";
import { until } from "../support/wait";
import { setUpAlliance } from "./alliance";
import { killAtRandom } from "./campaign";
import { Dispatching } from "./dispatching";
import type { Kill } from "./kill";
import { Ledger } from "./ledger";
import { Settling } from "./settling";
import { describeKill, summarise } from "./summary";
import { User } from "./user";

const { values } = parseArgs({ options: { kills: { type: "string", default: "100" }, seed: { type: "string" } } });
const count = wholeNumber("--kills", values.kills, 1, 1000);
const seed = values.seed === undefined ? randomInt(1e6) : wholeNumber("--seed", values.seed, 0, 1e9);

async function check(program: Program): Promise<void> {
  await program.start();
  const browser = new Browser(program.url, packageRoot());
  await until("the worker to start", () => program.workerPid);
  const [observer, ledger] = [new Observer(program.postgres.url), new Ledger()];
  const network = await setUpAlliance(browser, observer, program.banner, seed);
  const [user, clerk] = [new User(browser, ledger), new User(browser, ledger)];
  const settling = new Settling(user, observer, ledger, network);
  const dispatching = new Dispatching(user, observer, ledger);
  await dispatching.setUp();
  const kills: Kill[] = [];
  for await (const kill of killAtRandom({ program, observer, ledger, user, clerk, settling, dispatching }, count, seed))
    console.log(`${kills.push(kill)}. ${describeKill(kill)}`);
  await observer.close();
  assert.deepEqual(
    program.log.filter((line) => !line.startsWith('{"level":')),
    [],
    "The log is not all JSON",
  );

  const both = (name: keyof User["tally"]): number => user.tally[name] + clerk.tally[name];
  console.log(`\n${summarise(kills)}\n`);
  console.log(`${ledger.count("request")} writes were acknowledged, and ${ledger.count("final")} periods finalised.`);
  console.log(`${both("repeated")} forms were sent again, of which ${both("savedUnanswered")} had been saved already.`);
  console.log(`Every promise held after each of ${count} kills, in ${Math.round(process.uptime() / 60)} minutes.`);
}

const folder = mkdtempSync(path.join(tmpdir(), "laneshare-faults-"));
chmodSync(folder, 0o755);
const program = new Program(path.join(packageRoot(), "bin/laneshare.js"), { cwd: folder });
console.log(`Seed ${seed}, in ${folder}`);
try {
  await check(program).finally(() => program.stop());
  program.removeData();
  rmSync(folder, { recursive: true });
} catch (error) {
  writeFileSync(path.join(folder, "log.jsonl"), program.log.join("\n"));
  console.error(error, `\nThe data and the log are kept in ${folder}.`);
  // The other user may still be retrying.
  process.exit(1);
}
