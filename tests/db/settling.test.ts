import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, it } from "vitest";
import { monthOf } from "@/lib/base/dates";
import { exportHistory, exportPeriod } from "@/lib/server/books/settlements/export-books";
import { finaliseSettlement } from "@/lib/server/books/settlements/finalise-settlement";
import { getBooks } from "@/lib/server/books/settlements/get-books";
import { publishSettlement } from "@/lib/server/books/settlements/publish-settlement";
import { db } from "@/lib/server/core/db";
import { saveCarrier } from "@/lib/server/network/carriers/save-carrier";
import { saveDistance } from "@/lib/server/network/distances/save-distance";
import { saveTerminal } from "@/lib/server/network/terminals/save-terminal";
import { deleteTerms } from "@/lib/server/network/terms/delete-terms";
import { saveTerms } from "@/lib/server/network/terms/save-terms";
import { listPeriods } from "@/lib/server/periods/list-periods";
import { returnReport } from "@/lib/server/periods/reports/return-report";
import { updatePeriod } from "@/lib/server/periods/update-period";
import { startRun } from "@/lib/server/workflows/runs/start-run";
import {
  addUser,
  APRIL,
  compute,
  csv,
  finalise,
  laneAlliance,
  MARCH,
  paperAlliance,
  publish,
  refusal,
  reportAgain,
  rowsOf,
  setUpAlliance,
  tablePeriod,
  TERMS,
  withFreshDatabase,
  whole,
} from "./support";

withFreshDatabase();

const column = (books, key) => books.lines.map((line) => line[key]);

describe("the figures", () => {
  it("settles the paper's Table 1, on the right dates", async () => {
    const { admin, periodId } = await paperAlliance();
    const { books, allocation, coalitions } = await compute(admin, periodId);
    expect(books.period).toMatchObject(MARCH);
    expect(column(books, "share")).toEqual([192051n, 172354n, 476905n]);
    expect(column(books, "balance")).toEqual([540791n, -215246n, -325545n]);
    expect(allocation.members.map((member) => member.contribution)).toEqual([1321650, 846370, 1457570]);
    expect(coalitions.rows.map(({ members, savings }) => `${members.join("")} ${savings}`)).toEqual([
      "A 0",
      "B 0",
      "C 0",
      "AB 242700",
      "AC 548300",
      "BC 310660",
      "ABC 841310",
    ]);
  });

  it.each([
    [
      "backhaul",
      ["A,600", "B,0"],
      { rule: "fixed", shares: { A: "68.75", B: "31.25" } },
      ["1300.00", "400.00"],
      ["1575.00", "525.00"],
    ],
    ["lane-exchange", ["A,600", "B,400"], { rule: "shapley" }, ["1900.00", "1000.00"], ["2100.00", "1200.00"]],
  ])("gives the paper's profits for its %s example", async (example, costs, terms, alone, together) => {
    const { admin, periodId } = await laneAlliance(example, ["carrier,other", ...costs], { terms });
    await compute(admin, periodId);
    const rows = rowsOf(await exportPeriod(admin, { periodId, format: "statement" }));
    expect(rows.map((row) => row.profit_alone)).toEqual(alone);
    expect(rows.map((row) => row.profit_in_alliance)).toEqual(together);
  });

  it("credits activity at the indexed tariff on the tariff basis, and shows the implied index", async () => {
    const costs = ["carrier,other,loaded_km,empty_km", "A,750,600,0", "B,0,0,0"];
    const { admin, periodId } = await laneAlliance("backhaul", costs, { terms: { basis: "tariff" } });
    await updatePeriod(admin, { periodId, source: "lanes", priceIndex: "1.1" });
    const { books, impliedPriceIndex } = await compute(admin, periodId);
    expect(column(books, "standAloneCost")).toEqual([66000n, 44000n]);
    expect(column(books, "costBorne")).toEqual([66000n, 0n]);
    expect(impliedPriceIndex).toBe(1.25);
  });

  it("works far above 2^31 minor units", async () => {
    const table = csv("coalition,cost", "A,30000000000.01", "B,60000000000.02", "A+B,81000000000.00");
    const costs = ["carrier,other", "A,80000000000.00", "B,0", "C,1000000000.00"];
    const { admin, periodId } = await paperAlliance({ table, costs });
    await finalise(admin, periodId);
    const books = await getBooks(admin, { periodId });
    expect(column(books, "share")).toEqual([300000000001n, 600000000002n, 0n]);
    expect(column(books, "balance")).toEqual([5300000000000n, -5400000000000n, 100000000000n]);
  });

  it("uses the terms in force on each period's first day", async () => {
    const { admin, periodId } = await paperAlliance();
    await saveTerms(admin, { ...TERMS, validFrom: "2026-03-02", rule: "nucleolus" });
    expect((await compute(admin, periodId)).books.rule).toBe("wrsm");
    const { books } = await compute(admin, await tablePeriod(admin, { range: APRIL }));
    expect(column(books, "share")).toEqual([313423n, 146505n, 381382n]);
  });

  it("asks for reports only from the period's members", async () => {
    const { admin, ids } = await paperAlliance();
    await saveCarrier(admin, { code: "D", name: "Late", joinedOn: "2026-03-31" });
    await saveCarrier(admin, { code: "E", name: "Later", joinedOn: "2026-04-01" });
    await saveCarrier(admin, { carrierId: ids.C, name: "Gone", joinedOn: "2026-01-01", leftOn: "2026-02-28" });
    const [{ reports }] = await listPeriods(admin);
    expect(reports.map(({ code, state }) => `${code} ${state}`)).toEqual(["A approved", "B approved", "D missing"]);
  });
});

describe("drafts", () => {
  it.each([
    [
      "a returned report",
      ({ admin, periodId, ids }) => returnReport(admin, { periodId, carrierId: ids.A, reason: "Check" }),
    ],
    [
      "the price index",
      ({ admin, periodId }) => updatePeriod(admin, { periodId, source: "lanes", priceIndex: "1.01" }),
    ],
    ["a distance", ({ admin }) => saveDistance(admin, { origin: "1", destination: "2", km: "201" })],
    ["a terminal", ({ admin }) => saveTerminal(admin, { existing: "true", code: "1", latitude: "50", longitude: "8" })],
    ["the terms", ({ admin }) => saveTerms(admin, { ...TERMS, validFrom: "2026-02-01", emptyRate: "0.9" })],
    ["a new member", ({ admin }) => saveCarrier(admin, { code: "C", name: "New", joinedOn: "2026-03-15" })],
  ])("go stale after %s, and then cannot be finalised", async (_, change) => {
    const alliance = await laneAlliance("backhaul", ["carrier,other", "A,600", "B,0"]);
    const { admin, periodId } = alliance;
    const settlementId = await publish(admin, periodId);
    expect((await getBooks(admin, { periodId })).stale).toBe(false);
    await change(alliance);
    expect((await getBooks(admin, { periodId })).stale).toBe(true);
    expect(await refusal(() => finaliseSettlement(admin, { settlementId }))).toContain("An input has changed");
  });

  it("stay hidden from members until published, and are withdrawn by a run with other figures", async () => {
    const { admin, ids, periodId } = await paperAlliance();
    const manager = await addUser(admin, "manager", ids.A);
    const { settlementId } = await compute(admin, periodId);
    expect(await refusal(() => getBooks(manager, { periodId }))).toContain("does not exist");
    expect(await refusal(() => finaliseSettlement(admin, { settlementId }))).toContain("Publish the draft first");
    await publishSettlement(admin, { settlementId });
    expect(column(await getBooks(manager, { periodId }), "code")).toEqual(["A"]);
    await reportAgain(admin, periodId, ids.B, "B,14001");
    await compute(admin, periodId);
    expect(await refusal(() => getBooks(manager, { periodId }))).toContain("does not exist");
    expect(await refusal(() => publishSettlement(admin, { settlementId }))).toContain("A newer run has replaced");
  });

  it("need a confirmation when anyone pays more than alone", async () => {
    const { admin, periodId } = await paperAlliance({ costs: ["carrier,other", "A,40000", "B,14000", "C,30000"] });
    const settlementId = await publish(admin, periodId);
    expect(await refusal(() => finaliseSettlement(admin, { settlementId }))).toContain(
      "Carrier A, Carrier B and Carrier C would pay more than alone",
    );
    await finaliseSettlement(admin, { settlementId, acceptLoss: "on" });
    expect((await getBooks(admin, { periodId })).status).toBe("final");
  });

  it("become final once, however many ask at the same time", async () => {
    const { admin, periodId } = await paperAlliance();
    const settlementId = await publish(admin, periodId);
    const outcomes = await Promise.allSettled(
      Array.from({ length: 50 }, () => finaliseSettlement(admin, { settlementId })),
    );
    expect(outcomes.filter(({ status }) => status === "fulfilled")).toHaveLength(1);
    expect(outcomes.filter(({ reason }) => reason?.code === "conflict")).toHaveLength(49);
    expect(await db().auditEntry.count({ where: { action: "settlement.finalised" } })).toBe(1);
  });

  it("never book stale figures when finalising races with a change to a report", async () => {
    const { admin, ids } = await setUpAlliance(["A", "B", "C"]);
    const winners = new Set();
    for (let round = 0; round < 10; round++) {
      const periodId = await tablePeriod(admin, { range: monthOf(MARCH.startsOn, round) });
      const settlementId = await publish(admin, periodId);
      const rivals = [
        () => finaliseSettlement(admin, { settlementId }),
        () => reportAgain(admin, periodId, ids.A, "A,20001"),
      ];
      const delayed = rivals.map((rival, index) => sleep(index === round % 2 ? 0 : round * 10).then(rival));
      const [finalising, editing] = (await Promise.allSettled(delayed)).map(({ status }) => status === "fulfilled");
      expect(finalising).not.toBe(editing);
      const books = await getBooks(admin, { periodId });
      const report = await db().report.findFirstOrThrow({ where: { periodId, carrierId: ids.A } });
      expect([books.status, books.stale, report.other]).toEqual(
        finalising ? ["final", false, books.lines[0].costBorne] : ["published", true, 2000100n],
      );
      winners.add(finalising);
    }
    expect(winners.size).toBe(2);
  });
});

it("keeps what a final period was settled on", async () => {
  const { admin, ids, periodId } = await paperAlliance();
  await finalise(admin, periodId);
  const termsId = (await db().terms.findFirstOrThrow()).id;
  for (const attempt of [
    () => startRun(admin, { periodId }),
    () => updatePeriod(admin, { periodId, source: "lanes", priceIndex: "2" }),
    () => saveTerms(admin, { ...TERMS, termsId, rule: "shapley" }),
    () => saveTerms(admin, { ...TERMS, validFrom: "2026-03-01" }),
    () => deleteTerms(admin, { termsId }),
    () => saveCarrier(admin, { carrierId: ids.A, name: "A", joinedOn: "2026-04-01" }),
    () => saveCarrier(admin, { code: "D", name: "D", joinedOn: "2026-03-31" }),
  ]) {
    expect(await refusal(attempt)).toContain("final");
  }
});

describe("exports", () => {
  it("give each member a journal that balances", async () => {
    const { admin, periodId } = await paperAlliance();
    await finalise(admin, periodId);
    const rows = rowsOf(await exportPeriod(admin, { periodId, format: "journal", carrier: "B" }));
    expect(
      rows.map(({ date, account, counterparty, debit, credit }) => [date, account, counterparty, debit, credit]),
    ).toEqual([
      ["2026-03-31", "Linehaul bought from the alliance", "", "17876.00", ""],
      ["2026-03-31", "Linehaul supplied to the alliance", "", "", "14000.00"],
      ["2026-03-31", "Share of alliance savings", "", "", "1723.54"],
      ["2026-03-31", "Payable to alliance members", "A", "", "2152.46"],
    ]);
  });

  it("cover a range of dates, and keep a name from becoming a formula", async () => {
    const { admin, ids, periodId } = await paperAlliance();
    await finalise(admin, periodId);
    await publish(admin, await tablePeriod(admin, { range: APRIL }));
    await saveCarrier(admin, { carrierId: ids.B, name: "=HYPERLINK(1)", joinedOn: "2026-01-01" });
    const staff = await addUser(admin, "staff", ids.B);
    const history = async (range) =>
      rowsOf(await whole(exportHistory(staff, range))).map((row) => [
        row.period_start,
        row.status,
        row.carrier_name,
        row.balance,
      ]);
    expect(await history({})).toHaveLength(2);
    expect(await history({ to: "2026-03-31" })).toEqual([["2026-03-01", "final", "'=HYPERLINK(1)", "-2152.46"]]);
    expect(await history({ from: "2026-04-01" })).toEqual([["2026-04-01", "published", "'=HYPERLINK(1)", "-2152.46"]]);
  });
});
