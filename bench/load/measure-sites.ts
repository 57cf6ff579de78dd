import { inSeconds, note, target, timed } from "../measure";
import { changeBooks, noTimes, PAGES, round, roundsWhileSettling, type Crowd, type Times } from "./crowd";
import { benchExports } from "./exports";
import { USERS } from "./users";
import { inMilliseconds, percentile, Visitor } from "./visit";

const SINGLE_MS = 200;
const WARM_UP_ROUNDS = 2;
const ROUNDS = 6;

async function benchSingleUser(visitor: Visitor, { site, users }: Crowd): Promise<void> {
  const roles = { admin: users[0], carrier: users.filter((user) => !user.isOverseer)[0] };
  for (const [role, { home, statements, others }] of Object.entries(roles)) {
    const pages = { home, "statement in review": statements[0], "final statement": statements[1] };
    for (const [name, visit] of Object.entries({ ...pages, ...others })) {
      const time = await visitor.typical(visit);
      const afterChange = await visitor.typical(visit, () => changeBooks(site));
      const measured = `${inMilliseconds(time)}, and ${inMilliseconds(afterChange)} right after a change`;
      target(`one ${role}, ${name}`, measured, `${SINGLE_MS} ms`, time < SINGLE_MS);
    }
  }
}

function compare(what: string, times: Times, baseline: Times, most: number): void {
  for (const page of PAGES) {
    const p95 = percentile(times[page], 0.95);
    const ratio = p95 / percentile(baseline[page], 0.95);
    const measured = `${inMilliseconds(p95)}, ${ratio.toFixed(2)} times one year's`;
    target(
      `${USERS} users, ${what}, p95 of ${times[page].length} ${page} pages`,
      measured,
      `${most} times`,
      ratio <= most,
    );
  }
}

/** Measures the site with ten years of history against the one with one year. */
export async function measureSites(short: Crowd, long: Crowd): Promise<void> {
  const visitor = new Visitor();
  for (let turn = 0; turn < WARM_UP_ROUNDS; turn++) {
    for (const crowd of [short, long]) await round(visitor, crowd, noTimes());
  }
  const [oneYear, tenYears, settling] = [noTimes(), noTimes(), noTimes()];
  // In the order ABBA, so that neither other work on the machine nor warming up favours a side.
  const sides = [() => round(visitor, short, oneYear), () => round(visitor, long, tenYears)];
  const { seconds } = await timed(async () => {
    for (let turn = 0; turn < ROUNDS; turn++) {
      for (const side of turn % 2 ? sides.toReversed() : sides) await side();
    }
  });
  for (const page of PAGES) {
    const p95 = inMilliseconds(percentile(oneYear[page], 0.95));
    note(`${USERS} users, one year, p95 of ${oneYear[page].length} ${page} pages`, p95);
  }
  compare("ten years", tenYears, oneYear, 1.5);
  const served = [oneYear, tenYears].flatMap((times) => Object.values(times).flat()).length;
  note("pages served a second", (served / seconds).toFixed(0));

  await benchSingleUser(visitor, long);
  await benchExports(short, long);

  const run = await timed(() => roundsWhileSettling(visitor, long, settling));
  compare("ten years, while a settlement runs", settling, oneYear, 2);
  target("that settlement", `${run.value} after ${inSeconds(run.seconds)}`, "done", run.value === "done");

  const faults = [...visitor.faults, ...short.site.faults(), ...long.site.faults()];
  target(
    "errors, in the pages and the servers' logs",
    `${faults.length} in ${visitor.pages} pages`,
    "none",
    faults.length === 0,
  );
  for (const fault of [...new Set(faults)].slice(0, 10)) note("error", fault);
}
