import { expect, it } from "vitest";
import { othersEstimated } from "@/lib/files/export/cost-steps";
import { estimateReport } from "@/lib/server/books/approvals/estimate-report";
import { dropCorrection } from "@/lib/server/books/corrections/drop-correction";
import { startCorrection } from "@/lib/server/books/corrections/start-correction";
import { getBooks } from "@/lib/server/books/settlements/get-books";
import { publishSettlement } from "@/lib/server/books/settlements/publish-settlement";
import { verifyBooks } from "@/lib/server/books/verify/verify-books";
import { db } from "@/lib/server/core/db";
import { importContracts } from "@/lib/server/network/contracts/import-contracts";
import { saveTerms } from "@/lib/server/network/terms/save-terms";
import { updatePeriod } from "@/lib/server/periods/update-period";
import { getPeriodDesk } from "@/lib/server/workflows/overviews/get-period-desk";
import { csv } from "../support/files";
import {
  withFreshDatabase,
  laneAlliance,
  reportAll,
  fixture,
  letWorkerRun,
  TERMS,
  sql,
  compute,
  refusal,
  finalise,
} from "./support";

withFreshDatabase();

/** A has reported, and B is late. B's planned round trips are 400 km, at 1.00 a km. */
async function withLateMember() {
  const { admin, ids, periodId } = await laneAlliance("lane-exchange");
  await reportAll(admin, periodId, {
    lanes: csv("carrier,origin,destination,trips", "A,2,1,1", "A,1,3,1", "A,3,4,1"),
    costs: csv("carrier,other", "A,600"),
  });
  const setIndex = (priceIndex) =>
    updatePeriod(admin, { periodId, source: "lanes", reportsDueOn: "2026-04-10", priceIndex });
  await setIndex("1");
  await importContracts(admin, { file: fixture("paper/lane-exchange/lanes.csv"), validFrom: "2026-01-01" });
  await letWorkerRun();
  const estimate = () => estimateReport(admin, { periodId, carrierId: ids.B });
  const costOfB = async () => (await getBooks(admin, { periodId })).lines[1].costBorne;
  return { admin, periodId, setIndex, estimate, costOfB };
}

const CHANGES = {
  "the price index": [({ setIndex }) => setIndex("1.2"), 48000n],
  "the tariff": [
    async ({ admin }) =>
      saveTerms(admin, { ...TERMS, termsId: (await db().terms.findFirst()).id, loadedRate: "2", emptyRate: "2" }),
    80000n,
  ],
  "the distances": [() => sql(`UPDATE "Distance" SET km = km * 3`), 120000n],
  "the contracts": [() => sql(`UPDATE "ContractLane" SET trips = 2`), 80000n],
};

it.each(
  Object.keys(CHANGES).flatMap((what) => [
    [what, "before"],
    [what, "after"],
  ]),
)("gives an estimate the same cost when %s changed %s it", async (what, when) => {
  const late = await withLateMember();
  const [change, cost] = CHANGES[what];
  const steps = [() => change(late), late.estimate];
  // The first pass of the worker makes the plan, and the second the draft.
  for (const step of when === "before" ? steps : steps.toReversed())
    for (const part of [step, letWorkerRun, letWorkerRun]) await part();
  expect(await late.costOfB()).toBe(cost);
});

it("lets no draft be published while its estimate waits for a new plan", async () => {
  const { admin, periodId, setIndex, estimate } = await withLateMember();
  await estimate();
  const { settlementId } = await compute(admin, periodId);
  await setIndex("1.2");
  expect((await getPeriodDesk(admin, periodId)).obstacles).toEqual([expect.stringContaining("estimate for Carrier B")]);
  expect(await refusal(() => publishSettlement(admin, { settlementId }))).toContain("An input has changed");
});

it("keeps a settled estimate's km in a correction, whatever the contracts say by then, and prices them anew", async () => {
  const { admin, periodId, setIndex, estimate, costOfB } = await withLateMember();
  await estimate();
  await finalise(admin, periodId);
  await sql(`DELETE FROM "ContractLane"`);
  await startCorrection(admin, { periodId, reason: "A look" });
  await dropCorrection(admin, { periodId });
  await startCorrection(admin, { periodId, reason: "Fuel was dearer" });
  await setIndex("1.2");
  await finalise(admin, periodId);
  expect(await costOfB()).toBe(48000n);
  expect((await verifyBooks({ full: true })).faults).toEqual([]);
});

it("tells the other members that an estimate stands in, and not whose", async () => {
  const { admin, periodId, estimate } = await withLateMember();
  await estimate();
  await finalise(admin, periodId);
  const books = await getBooks(admin, { periodId });
  expect(books.lines.map((line) => othersEstimated(books, line))).toEqual([
    expect.stringMatching(/^Another member's report was late/),
    null,
  ]);
});
