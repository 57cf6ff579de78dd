import { expect, it } from "vitest";
import { EXPORT_FORMATS } from "@/lib/files/export/formats";
import { exportPeriod } from "@/lib/server/books/settlements/export-books";
import { getBooks } from "@/lib/server/books/settlements/get-books";
import { getHistory } from "@/lib/server/books/settlements/get-history";
import { verifyBooks } from "@/lib/server/books/verify/verify-books";
import { identifySession } from "@/lib/server/identity/auth/identify";
import { logIn } from "@/lib/server/identity/auth/log-in";
import { listPeriods } from "@/lib/server/periods/list-periods";
import { startDemo } from "@/lib/server/workflows/demo/load-demo";
import { getPlan } from "@/lib/server/workflows/overviews/get-plan";
import { withFreshDatabase, whole } from "./support";

withFreshDatabase();

it("holds twelve final months and an open one, with a correction and every export, and gets a new password at each start", async () => {
  const first = await startDemo();
  const { password } = await startDemo();
  expect(password).not.toBe(first.password);
  const as = async (role) =>
    (await identifySession(await logIn(`${role}@example.com`, password, { address: "home" }))).actor;

  const auditor = await as("auditor");
  const totals = await getHistory(auditor, {});
  const history = await Promise.all(totals.map(({ period }) => getBooks(auditor, { periodId: period.id })));
  expect(history.map((books) => [books.status, books.lines.length])).toEqual(Array(12).fill(["final", 6]));
  expect(history.every((books) => books.lines.every((line) => line.share > 0n))).toBe(true);
  const [open] = await listPeriods(await as("manager"));
  expect(open).toMatchObject({ status: "open", reports: [{ state: "draft" }] });
  expect(history.filter((books) => books.revision === 2)).toHaveLength(1);
  expect((await getPlan(await as("admin"), { periodId: open.id })).view.handling.length).toBeGreaterThan(0);
  expect(await verifyBooks({ full: false })).toMatchObject({ faults: [], settlements: 13 });

  const manager = await as("manager");
  for (const { period } of history) {
    for (const format of EXPORT_FORMATS.keys()) {
      expect(
        (await whole(exportPeriod(manager, { periodId: period.id, format, revision: "1" }))).content.length,
      ).toBeGreaterThan(100);
    }
  }
});
