import assert from "node:assert/strict";
import { randomUUID } from "node:crypto";
import { csv } from "@/tests/support/files";
import { Browser } from "../support/browser";
import type { Program } from "../support/program";
import { until } from "../support/wait";

interface Period {
  id: string;
  status: string;
  startsOn: string;
}

async function loadPages(browser: Browser, { id }: Period): Promise<void> {
  for (const address of ["/", "/periods", "/history", `/periods/${id}/review`, `/periods/${id}/plan`]) {
    const page = await browser.text(address);
    assert.match(page, /<h1/, `${address} has no heading`);
    for (const [file] of page.matchAll(/(?<=(src|href)=")\/_next\/static\/[^"]+/g)) await browser.text(file);
  }
  assert.match(await browser.text("/templates/lanes.csv"), /^carrier,/);
}

/** Needs the reader's thread, and the lists of cities and ZIP codes. */
async function importShipments(browser: Browser, { startsOn }: Period): Promise<void> {
  const file = csv(
    "carrier,date,origin_city,origin_zip,origin_country,destination_city,destination_zip,destination_country,pallets",
    `NORD,${startsOn},Lisboa,,PT,Porto,,PT,12`,
    `NORD,${startsOn},,04101,US,,08512,US,12`,
  );
  const importId = await browser.submit("createImportAction", { kind: "shipments", file });
  await until("the import to be read", async () => /Rows used/.test(await browser.text(`/imports/${importId}`)));
  const page = await browser.text(`/imports/${importId}`);
  for (const place of ["Lisbon", "Portland"]) assert.ok(page.includes(place), `${place} was not matched`);
}

/** Needs the solver's thread and its WebAssembly. */
async function settle(browser: Browser, { id: periodId }: Period): Promise<void> {
  await browser.submit("startCorrectionAction", { periodId, reason: "A check" });
  await browser.submit("startRunAction", { periodId });
  type Draft = { status: string; stability: { status: string } };
  const draft = await until("a draft", async () => {
    const settlement = await browser.data<Draft>(`/periods/${periodId}/settlement`);
    return settlement.status === "draft" && settlement;
  });
  assert.equal(draft.stability.status, "stable");
}

/** Starts the demo and uses each part of it that depends on a file of the package. */
export async function tryDemo(program: Program, packageDir: string): Promise<void> {
  await program.start("--demo");
  const browser = new Browser(program.url, packageDir);
  const current = /Password: (\S+)/.exec(program.banner)?.[1] ?? "";
  await browser.logIn("admin@example.com", current);
  const periods = (await browser.data<Period[]>("/periods")).toSorted((a, b) => b.startsOn.localeCompare(a.startsOn));
  const [open, final] = ["open", "final"].map((wanted) => periods.filter(({ status }) => status === wanted)[0]);
  await loadPages(browser, final);
  assert.match(await browser.text(`/api/v1/periods/${final.id}/exports/pdf`), /^%PDF[^]+FontFile[^]+%%EOF/);
  await importShipments(browser, open);
  await settle(browser, final);
  // Needs the list of breached passwords.
  await browser.submit("changePasswordAction", { current, password: randomUUID() });
  assert.match(await program.command("verify"), /The books are in order/);
  assert.deepEqual(
    program.log.filter((line) => !/^\{"level":"(info|warn)"/.test(line)),
    [],
    "The log shows a fault",
  );
}
