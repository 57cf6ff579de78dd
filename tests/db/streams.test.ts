import { expect, it } from "vitest";
import { download } from "@/app/_lib/download";
import { exportHistory } from "@/lib/server/books/settlements/export-books";
import { db } from "@/lib/server/core/db";
import { streamFile } from "@/lib/server/core/stream-file";
import { exportList } from "@/lib/server/workflows/imports/export-list";
import {
  addUser,
  csv,
  paperAlliance,
  refusal,
  rowsOf,
  setUpAlliance,
  sql,
  tablePeriod,
  whole,
  withFreshDatabase,
} from "./support";

withFreshDatabase();

const TERMINALS = `INSERT INTO "Terminal" (code, name) SELECT 'T' || n, 'T' FROM generate_series(1, 1200) n`;

/** A file of two parts. The second is the number of carriers, read once `between` is done. */
const twoParts = (between) =>
  streamFile(async (tx) => {
    async function* parts() {
      yield Buffer.from(`${await tx.carrier.count()} `);
      await between(tx);
      yield Buffer.from(`${await tx.carrier.count()}`);
    }
    return { fileName: "counts.txt", contentType: "text/plain", content: parts() };
  });

it("exports lists of several batches with every row once, and only a member's own", async () => {
  const { admin, ids } = await setUpAlliance(["A", "B"]);
  await sql(TERMINALS);
  await sql(
    `INSERT INTO "Distance" SELECT 'T' || a, 'T' || b, 1 FROM generate_series(1, 4) a, generate_series(5, 504) b`,
  );
  await sql(`INSERT INTO "ContractLane" (id, "carrierId", origin, destination, reference, "validFrom", trips)
    SELECT gen_random_uuid(), id, 'T1', 'T2', code || n, '2026-01-01', 1 FROM "Carrier", generate_series(1, 1100) n`);
  const rows = async (actor, list) => rowsOf(await whole(exportList(actor, { list })));
  const counts = (all) => [all.length, new Set(all.map((row) => JSON.stringify(row))).size];

  expect(counts(await rows(admin, "terminals"))).toEqual([1200, 1200]);
  expect(counts(await rows(admin, "distances"))).toEqual([2000, 2000]);
  expect(counts(await rows(admin, "contracts"))).toEqual([2200, 2200]);
  const own = await rows(await addUser(admin, "staff", ids.B), "contracts");
  expect([...counts(own), own.every(({ carrier }) => carrier === "B")]).toEqual([1100, 1100, true]);
});

it("exports every coalition of a table that is longer than a batch", async () => {
  const codes = [..."ABCDEFGHIJ"];
  const { admin } = await setUpAlliance(codes);
  const table = Array.from({ length: 1023 }, (_, index) => ({
    coalition: codes.filter((_, bit) => ((index + 1) >> bit) & 1).join("+"),
    cost: `${5000 + index}.25`,
  }));
  const periodId = await tablePeriod(admin, {
    table: csv("coalition,cost", ...table.map(({ coalition, cost }) => `${coalition},${cost}`)),
    costs: ["carrier,other", "A,1"],
  });
  expect(rowsOf(await whole(exportList(admin, { list: "coalition-costs", periodId })))).toEqual(table);
});

it("refuses an export before its first byte", async () => {
  const { admin, ids, periodId } = await paperAlliance();
  const staff = await addUser(admin, "staff", ids.B);
  expect(await refusal(() => exportHistory(staff, { carrier: "A" }))).toContain("does not exist");
  expect(await refusal(() => exportHistory(staff, { separator: "tab" }))).toContain("separator");
  expect(await refusal(() => exportList(staff, { list: "lanes", periodId, carrier: "A" }))).toContain("does not exist");
  expect(await refusal(() => exportList(staff, { list: "distances" }))).toContain("does not allow");
});

it("reads every part from one state, whatever is written meanwhile", async () => {
  await setUpAlliance(["A"]);
  const join = () => db().carrier.create({ data: { code: "B", name: "B", joinedOn: new Date() } });
  expect(await download(await twoParts(join)).text()).toBe("1 1");
  expect(await db().carrier.count()).toBe(2);
});

it("breaks the download when the database fails midway, and says nothing of the cause", async () => {
  const response = download(await twoParts((tx) => tx.$queryRaw`SELECT 1 / 0`));
  await expect(response.text()).rejects.toThrow(/^The export failed midway$/);
});

it("ends the transaction when the reader goes away", async () => {
  async function* endless() {
    for (;;) yield new Uint8Array(2 ** 20);
  }
  const inTransaction = async () =>
    (
      await sql(
        `SELECT 1 AS one FROM pg_stat_activity WHERE datname = current_database() AND state = 'idle in transaction'`,
      )
    ).length;
  const file = await streamFile(async () => ({ fileName: "zeros", contentType: "text/plain", content: endless() }));
  const reader = download(file).body.getReader();
  await reader.read();
  expect(await inTransaction()).toBe(1);
  await reader.cancel();
  await expect.poll(inTransaction, { timeout: 10_000 }).toBe(0);
});
