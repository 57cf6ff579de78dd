import { extractText } from "unpdf";
import { expect, it } from "vitest";
import { allocate } from "@/lib/allocation/allocate";
import { computeStudy } from "@/lib/study/compute-study";
import { costWarning, fitsOrders, savingsByRate } from "@/lib/study/findings";
import { firmCodeOf, firmNameOf, splitByCarrier } from "@/lib/study/firm-lists";
import { studyReports } from "@/lib/study/pdf/study-reports";
import { studyNetwork } from "@/lib/study/price-months";
import { readFirms } from "@/lib/study/read-firms";
import { USUAL_STUDY_TERMS } from "@/lib/study/types";
import { formatsFor } from "@/lib/text/format";
import { FIRM_LISTS } from "../../support/firm-lists";

const SETTINGS = { locale: "en-GB", currency: "EUR", currencyDigits: 2 };
const { money, percent } = formatsFor(SETTINGS);

function inputOf(files, terms = {}) {
  const lists = files.map(({ name: file, buffer }) => {
    const name = firmNameOf(file);
    return {
      name,
      code: firmCodeOf(name, []),
      file: { name: file, bytes: buffer },
      settings: { weightUnit: "kg" },
      statedCost: 100_000,
    };
  });
  const { firms, terminals } = readFirms({ lists, terminals: [], postcodes: {}, capacity: 33 });
  return {
    firms,
    terminals,
    distances: [],
    terms: { ...USUAL_STUDY_TERMS, ...terms },
    roadFactor: 1.2,
    units: "metric",
    currencyDigits: 2,
  };
}

const fileOf = (name, ...rows) => ({ name, buffer: Buffer.from(["date,from,to,pallets", ...rows].join("\n")) });

it("saves what its months would, shares that to the cent, and foresees other rates", async () => {
  const input = inputOf(FIRM_LISTS);
  const result = await computeStudy(input);
  let months = 0;
  for (const month of ["2026-02-01", "2026-03-01"]) {
    const network = studyNetwork(
      input,
      input.firms.flatMap(({ lanes }) => lanes.filter((lane) => lane.month === month)),
    );
    months += (await allocate({ source: { kind: "lanes", network }, rule: "wrsm" })).allocation.totalSavings;
  }
  expect([result.totalSavings, result.sources.pooling + result.sources.backhauls, result.byWait[0]]).toEqual([
    months,
    months,
    months,
  ]);
  expect(result.length).toBe(2);
  for (const rule of result.rules.keys())
    expect(result.firms.reduce((sum, { shares }) => sum + shares[rule], 0)).toBe(months);

  const without = await computeStudy({ ...input, firms: input.firms.filter(({ code }) => code !== "Havenlicht") });
  expect(result.firms.find(({ code }) => code === "Havenlicht").adds).toBe(months - without.totalSavings);
  const halved = await computeStudy(inputOf(FIRM_LISTS, { emptyRate: "0.6" }));
  expect(savingsByRate(result)[1][1] / halved.totalSavings).toBeCloseTo(1, 3);
  expect(costWarning(result.firms[0], formatsFor(SETTINGS))).toContain("above what the firm spends");
});

it("keeps every firm's lanes and costs out of the group's report and its rivals'", async () => {
  const result = await computeStudy(inputOf(FIRM_LISTS));
  const files = await studyReports(result, "Test", SETTINGS);
  const texts = {};
  for (const [name, bytes] of Object.entries(files))
    texts[name] = (await extractText(bytes, { mergePages: true })).text;
  for (const { code, standAloneCost, monthlyCost, shares } of result.firms) {
    const holding = (amount) => Object.keys(texts).filter((name) => texts[name].includes(money(amount)));
    for (const amount of [standAloneCost, monthlyCost, standAloneCost - shares[0]])
      expect(holding(amount)).toEqual([`${code}.pdf`]);
    expect(holding(shares[1]), "its proportional share").toEqual([`${code}.pdf`]);
    expect(texts["study.pdf"]).toContain(percent(shares[0], result.totalSavings));
  }
  expect(Object.keys(texts).filter((name) => texts[name].includes("Kassel"))).toEqual(["RHEINBLICK-SPEDITION.pdf"]);
  expect(texts["study.pdf"]).not.toMatch(/Hamburg|Venlo/);
});

it("recommends orders to firms that can combine stops, and lanes to those with full trucks", async () => {
  const towns = ["Dortmund", "Hamm", "Münster", "Bielefeld", "Paderborn", "Osnabrück"];
  const firms = (pallets) =>
    ["A", "B"].map((name) => fileOf(name, ...towns.map((town) => `2026-03-02,"Köln, DE","${town}, DE",${pallets}`)));
  expect(fitsOrders(await computeStudy(inputOf(firms(2))))).toBe(true);
  expect(fitsOrders(await computeStudy(inputOf(firms(33))))).toBe(false);
});

it("warns of lists that cover other months, and refuses a single firm", async () => {
  const files = [
    fileOf("A", "2026-03-02,Köln,Hamburg,3", "2026-04-02,Köln,Hamburg,3"),
    fileOf("B", "2026-03-02,Hamburg,Köln,3"),
  ];
  expect((await computeStudy(inputOf(files))).notices).toEqual([expect.stringContaining("missing in some for B")]);
  await expect(computeStudy(inputOf(files.slice(1)))).rejects.toThrow("at least two firms");
});

it("counts rows that are alike, warns of those left out, and lets no stray date stretch the time", async () => {
  const march = (from, to) =>
    [2, 9, 16, 23].flatMap((monday) =>
      [0, 1, 2, 3, 4].map((later) => `2026-03-${String(monday + later).padStart(2, "0")},"${from}, DE","${to}, DE",3`),
    );
  const [out, back] = [march("Köln", "Hamburg"), march("Hamburg", "Köln")];
  const files = [
    fileOf("A", ...out, out[0], out[0].replace("2026", "2025")),
    fileOf("B", ...back, ...Array(3).fill("2026-03-02,,,1")),
  ];
  const { length, notices, firms } = await computeStudy(inputOf(files));
  expect([length, firms[0].shipments]).toEqual([1, 22]);
  expect(notices).toEqual([expect.stringContaining("could not be used of B"), expect.stringContaining("in 2025-03")]);
  const half = await computeStudy(inputOf([fileOf("A", ...out), fileOf("B", ...back.slice(0, 5))]));
  expect(half.notices).toEqual([expect.stringContaining("missing in some for B")]);
});

it("takes the busiest carriers of a shared list, and gives each firm a code of its own", () => {
  const bytes = Buffer.from(
    ["scac;to;kg", "B;x;1,5", "A;x;1", "C/D;x;1", "C/D;y;2", "b GmbH;y;2", "NULL;x;1"].join("\n"),
  );
  const lists = splitByCarrier({ name: "all.csv", bytes }, 2, {});
  expect(lists.map(({ name }) => name)).toEqual(["B.csv", "C D.csv"]);
  expect(Buffer.from(lists[0].bytes).toString()).toBe("scac;to;kg\nB;x;1,5\nb GmbH;y;2\n");
  expect(["study", "a", "../Łódź + Co"].map((name) => firmCodeOf(name, ["A"]))).toEqual(["study-2", "a-2", "LODZ-CO"]);
});
