import { groupBy } from "@/lib/base/group-by";
import { STYLES } from "@/lib/files/export/pdf/styles";
import { RULE_NAMES } from "@/lib/game/rules";
import { waitName } from "@/lib/settlement/pooling";
import { type Formats, count } from "@/lib/text/format";
import {
  roughly,
  savingsByRate,
  studyAssumptions,
  STUDY_LIMITS,
  sourceAdvice,
  perYear,
  fitsOrders,
  stabilityFinding,
  membershipFinding,
} from "../findings";
import type { StudyResult } from "../types";
import { type DrawnPlace, MAP_HEIGHT, drawReportMap } from "./report-map";
import { ReportPages, type ReportSetting } from "./report-pages";

/** The squares of the group's map, in degrees: too coarse to tell a customer. */
const AREA_DEGREES = 1;

function sharedAreas({ firms }: StudyResult): DrawnPlace[] {
  const middle = (degrees: number): number => (Math.floor(degrees / AREA_DEGREES) + 0.5) * AREA_DEGREES;
  const visits = firms.flatMap(({ code, places }) =>
    places.map(({ latitude, longitude }) => ({ code, latitude: middle(latitude), longitude: middle(longitude) })),
  );
  return [...groupBy(visits, ({ latitude, longitude }) => `${latitude},${longitude}`)].flatMap(([code, here]) => {
    const served = new Set(here.map((visit) => visit.code)).size;
    return served > 1 ? { ...here[0], code, name: "", radius: 2 + (9 * served) / firms.length } : [];
  });
}

export function writeSensitivity(report: ReportPages, result: StudyResult, formats: Formats, part = 1): void {
  const bar = (label: string, savings: number): [string, number, string] => [
    label,
    savings,
    roughly(part * savings, formats),
  ];
  report.heading(
    "If freight may wait longer",
    "Waiting fills trucks, for a firm alone as well, so the gain from joining can also fall.",
  );
  report.bars(
    result.byWait.map((savings, wait) => bar(waitName(wait), savings)),
    result.terms.maxWait,
  );
  report.heading("If the rates are different", "The same trucks, at another price.", 100);
  report.bars(
    savingsByRate(result).map(([label, savings]) => bar(label, savings)),
    2,
  );
}

export function writeMethod(report: ReportPages, result: StudyResult, formats: Formats): void {
  report.heading("What this rests on", studyAssumptions(result, formats), 60);
  report.text(STUDY_LIMITS);
  report.text(
    "WRSM gives every firm as nearly as possible the same saving on its own cost, weighted by how much it adds, and leaves no group better off by itself if that can be done. Proportional goes by stand-alone cost alone. Shapley pays each firm what it adds on average. The nucleolus keeps the least content group as content as possible.",
    STYLES.note,
  );
}

/** For all the firms together. It holds no firm's lanes or costs, and with only two firms no total from which one follows. */
export function groupReport(result: StudyResult, setting: ReportSetting): Promise<Uint8Array<ArrayBuffer>> {
  const { formats, title } = setting;
  const { firms, totalSavings, sources, sample, rules, months } = result;
  const [report, isMany] = [new ReportPages(setting, `${title}: for all the firms`), firms.length > 2];
  const advice = sourceAdvice(result, formats);
  const bar = (label: string, amount: number): [string, number, string] => [label, amount, formats.money(amount)];

  report.title(
    title,
    "Would it pay for us?",
    `${count(firms.length, "firm")}, on their freight of ${formats.period(result.span)}`,
  );
  report.figures([
    ["Saved together, by lanes", formats.money(totalSavings)],
    isMany
      ? ["Of their costs alone", formats.percent(totalSavings, result.standAloneCost)]
      : ["Firms", String(firms.length)],
    ["In a year at this pace", roughly(perYear(result, totalSavings), formats)],
  ]);
  report.box(advice.title, advice.text, fitsOrders(result));
  for (const notice of result.notices) report.box("Take care", notice, true);

  report.heading(
    "Where the savings come from",
    "Pooling puts freight of one lane on the same truck. A backhaul fills a truck that would go home empty.",
    50,
  );
  report.bars([bar("Pooling", sources.pooling), bar("Backhauls", sources.backhauls)]);
  report.heading(
    "Each firm's share",
    `${stabilityFinding(result)} The amounts, and the proportional rule, are in each owner's own report.`,
  );
  // A proportional share is its firm's cost times a factor, which any firm knows from its own.
  const isShown = (_: unknown, at: number): boolean => rules[at].rule !== "proportional";
  report.table(
    ["Firm", ...rules.filter(isShown).map(({ rule }) => RULE_NAMES[rule])],
    [
      ...firms.map(({ name, shares }) => [
        name,
        ...shares.filter(isShown).map((share) => formats.percent(share, totalSavings)),
      ]),
      ["Stable", ...rules.filter(isShown).map(({ isStable }) => (isStable ? "Yes" : "No"))],
    ],
  );
  report.heading(
    "Who should be in",
    `What the group would save less without each firm. ${membershipFinding(result)}`,
    18 * firms.length,
  );
  report.bars(firms.toSorted((a, b) => b.adds - a.adds).map(({ name, adds }) => bar(name, adds)));

  const areas = isMany ? sharedAreas(result) : [];
  if (areas.length > 1) {
    report.heading(
      "Where the firms meet",
      "Areas that at least two of them serve. The larger the circle, the more firms.",
      MAP_HEIGHT,
    );
    drawReportMap(report, areas, []);
  }
  if (months.length > 1) {
    report.heading("Month by month", "Each month is priced by itself, as a settlement would be.", 18 * months.length);
    report.bars(months.map((month) => bar(formats.period(month), month.savings)));
  }
  if (sample) {
    const row = (label: string, { alone, together }: typeof sample.lanes): string[] => [
      label,
      formats.money(alone - together),
      ...(isMany ? [formats.percent(alone - together, alone)] : []),
    ];
    report.heading(
      "Lanes and tours side by side",
      `The freight of ${formats.period(sample)}, priced both ways. Tours start from the places where each firm loads most.`,
      70,
    );
    report.table(
      ["", "Saved", ...(isMany ? ["Of costs alone"] : [])],
      [row("Lanes by the day", sample.lanes), row("Routed orders", sample.tours)],
    );
  }
  writeSensitivity(report, result, formats);
  writeMethod(report, result, formats);
  return report.finish();
}
