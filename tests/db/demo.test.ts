import { expect, it } from "vitest";
import { EXPORT_FORMATS } from "@/lib/files/export/formats";
import { exportPeriod } from "@/lib/server/books/settlements/export-books";
import { getBooks } from "@/lib/server/books/settlements/get-books";
import { getHistory } from "@/lib/server/books/settlements/get-history";
import { verifyBooks } from "@/lib/server/books/verify/verify-books";
import { identifySession } from "@/lib/server/identity/auth/identify";
import { logIn } from "@/lib/server/identity/auth/log-in";
import { listTours } from "@/lib/server/periods/dispatch/list-tours";
import { listPeriods } from "@/lib/server/periods/list-periods";
import { getRecordDesk } from "@/lib/server/periods/record/get-record";
import { startDemo } from "@/lib/server/workflows/demo/load-demo";
import { getPeriodDesk } from "@/lib/server/workflows/overviews/get-period-desk";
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

  expect(history.filter(({ basis }) => basis === "record")).toHaveLength(1);
  const { period: trial } = history.find(({ basis }) => basis === "record");
  const desk = await getRecordDesk(auditor, { period: trial.id });
  expect(desk).toMatchObject({ isClosed: true, contested: [{ state: "confirmed" }], claims: [{ status: "approved" }] });
  const tours = (await listTours(auditor, { from: trial.startsOn, to: trial.endsOn })).rows;
  expect(tours.filter(({ state }) => state === "declined")).toHaveLength(1);
  expect((await getPeriodDesk(auditor, open.id)).reports.flatMap(({ flags }) => flags)).toEqual([]);

  expect(history.filter(({ invoices }) => invoices)).toHaveLength(3);
  const manager = await as("manager");
  for (const { period } of history) {
    const { payments, invoices } = await getBooks(manager, { periodId: period.id, revision: "1" });
    const pays = payments.some(({ payer }) => payer === "NORD");
    expect(pays || period.id === trial.id).toBe(true);
    for (const format of [...EXPORT_FORMATS.keys()].filter(
      (name) => (pays || name !== "sepa") && (invoices || !name.includes("-")),
    )) {
      expect(
        (await whole(exportPeriod(manager, { periodId: period.id, format, revision: "1" }))).content.length,
      ).toBeGreaterThan(100);
    }
  }
});
