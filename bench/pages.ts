import path from "node:path";
import { Browser } from "@/checks/support/browser";
import { Observer } from "@/checks/support/observer";
import { Program } from "@/checks/support/program";
import { today } from "@/lib/base/dates";
import { range } from "@/lib/game/vectors";
import { packageRoot } from "@/lib/runtime/package-root";
import { newDataDir } from "@/tests/support/data-dir";
import { inMilliseconds, type Visit, Visitor } from "./load/visit";
import { note, target } from "./measure";
import { releaseOne } from "./release-1";

const USERS = 20;
/** Long enough for every process to have compiled the page's code. */
const WARM_UP_SECONDS = 15;
const TURN_SECONDS = 5;
const TURNS = 2;

type Pages = Record<"home" | "statement", Visit>;

async function logIn(program: Program, folder: string, role: string): Promise<Browser> {
  const browser = new Browser(program.url, folder);
  await browser.logIn(`${role}@example.com`, /Password: (\S+)/.exec(program.banner)?.[1] ?? "");
  return browser;
}

/** A manager's home page, and the statement that it links to. */
async function pagesOf(program: Program, folder: string): Promise<Pages> {
  const browser = await logIn(program, folder, "manager");
  const statement = /\/periods\/[\w-]+\/statements\/[\w-]+/.exec(await browser.text("/"))?.[0] ?? "/missing";
  const visit = (address: string, text: string): Visit => ({
    url: program.url + address,
    cookie: browser.cookie,
    expected: [text],
  });
  return { home: visit("/", "Share of the savings"), statement: visit(statement, "The rule: ") };
}

/** Pages a second, with each user asking again as soon as it has the last. */
async function rate(visitor: Visitor, visit: Visit, seconds: number): Promise<number> {
  const [start, before] = [performance.now(), visitor.pages];
  await Promise.all(
    range(USERS).map(async () => {
      while (performance.now() < start + 1000 * seconds) await visitor.time(visit);
    }),
  );
  return (1000 * (visitor.pages - before)) / (performance.now() - start);
}

/** The pages that release 1 did not have, for one admin. */
async function benchNewPages(program: Program, visitor: Visitor): Promise<void> {
  const [browser, observer] = [await logIn(program, packageRoot(), "admin"), new Observer(program.postgres.url)];
  const [{ tour, period, carrier }] = await observer
    .rows<Record<string, string>>(
      `SELECT t.id AS tour, "periodId" AS period, "carrierId" AS carrier
      FROM "Tour" t JOIN "Period" p ON p.id = "periodId" WHERE p."recordClosed" AND t.status = 'run' LIMIT 1`,
    )
    .finally(() => observer.close());
  const addresses = [
    ...[
      "",
      "/plan",
      "/freight?carrier=NORD",
      "/docks",
      "/handover?place=HAM&day=" + today(),
      `/record?period=${period}`,
    ].map((end) => `/dispatch${end}`),
    ...[
      `/dispatch/tours/${tour}`,
      `/dispatch/tours/${tour}/record`,
      `/periods/${period}/statements/${carrier}/stand-alone`,
    ],
    ...["/fleets", "/invoices", "/payments", "/payments/statement", "/studies"],
  ];
  for (const address of addresses) {
    const visit = { url: program.url + address, cookie: browser.cookie, expected: [] };
    const time = await visitor.typical(visit);
    target(address.replace(/[\w-]{36}/g, "…"), inMilliseconds(time), "200 ms", time < 200);
  }
}

/** Each version runs its own demo, as `laneshare start --demo` does by default. They take turns. */
export async function benchPages(): Promise<void> {
  const folders = [releaseOne(), packageRoot()];
  const programs = folders.map(
    (cwd) => new Program(path.join(cwd, "bin/laneshare.js"), { cwd, dataDir: newDataDir() }),
  );
  try {
    await Promise.all(programs.map((program) => program.start("--demo")));
    const sides = await Promise.all(programs.map((program, side) => pagesOf(program, folders[side])));
    const visitor = new Visitor();
    for (const page of ["home", "statement"] as const) {
      for (const side of sides) await rate(visitor, side[page], WARM_UP_SECONDS);
      const rates = [0, 0];
      for (let turn = 0; turn < TURNS; turn++)
        for (const side of turn % 2 ? [1, 0] : [0, 1])
          rates[side] += (await rate(visitor, sides[side][page], TURN_SECONDS)) / TURNS;
      const [before, now] = rates;
      note(`${page}, release 1`, `${before.toFixed(0)} pages a second`);
      target(page, `${now.toFixed(0)} a second, ${(now / before).toFixed(1)} times`, "3 times", now >= 3 * before);
    }
    await benchNewPages(programs[1], visitor);
    target("errors", `${visitor.faults.length} in ${visitor.pages} pages`, "none", visitor.faults.length === 0);
    for (const fault of new Set(visitor.faults)) note("error", fault);
  } finally {
    for (const program of programs) await program.stop().then(() => program.removeData());
  }
}
