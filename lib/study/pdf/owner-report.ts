import { STYLES } from "@/lib/files/export/pdf/styles";
import { RULE_NAMES } from "@/lib/game/rules";
import { type Formats, count } from "@/lib/text/format";
import { sourceAdvice, costWarning, roughly, perYear, fitsOrders, stabilityFinding } from "../findings";
import type { FirmResult, StudyResult } from "../types";
import { writeSensitivity, writeMethod } from "./group-report";
import { MAP_HEIGHT, drawReportMap } from "./report-map";
import { ReportPages, type ReportSetting } from "./report-pages";

const LANES_LISTED = 10;
const LANES_DRAWN = 300;

function writeFreight(report: ReportPages, { lanes, places }: FirmResult, formats: Formats): void {
  const drawn = lanes.slice(0, LANES_DRAWN);
  const own = new Map(places.map((place) => [place.code, place]));
  const ends = [...new Set(drawn.flatMap(({ origin, destination }) => [origin, destination]))];
  const dots = ends.flatMap((code) => own.get(code) ?? []).map((place) => ({ ...place, radius: 1.8 }));
  const nameOf = (code: string): string => own.get(code)?.name ?? code;
  report.heading("Your freight", `${count(lanes.length, "lane")}. The thicker the line, the more pallets.`, MAP_HEIGHT);
  if (dots.length > 1)
    drawReportMap(
      report,
      dots,
      drawn.map((lane) => ({ ...lane, weight: lane.pallets / (lanes[0].pallets || 1) })),
    );
  report.pages.gap(8);
  report.table(
    ["Your busiest lanes", "Pallets", "Departures"],
    lanes
      .slice(0, LANES_LISTED)
      .map(({ origin, destination, pallets, days }) => [
        `${nameOf(origin)} to ${nameOf(destination)}`,
        formats.number(pallets, 0),
        formats.number(days),
      ]),
  );
}

/** For one firm's owner. Of the others it says only what the group's report does. */
export function ownerReport(
  result: StudyResult,
  firm: FirmResult,
  setting: ReportSetting,
): Promise<Uint8Array<ArrayBuffer>> {
  const { formats, title } = setting;
  const { name, standAloneCost, shares, monthlyCost, statedCost, emptyShare, sample } = firm;
  const report = new ReportPages(setting, `Private: for ${name} alone`);
  const [advice, warning] = [sourceAdvice(result, formats), costWarning(firm, formats)];
  const bar = (label: string, amount: number): [string, number, string] => [label, amount, formats.money(amount)];

  report.title(
    title,
    `Would it pay for ${name}?`,
    `With ${count(result.firms.length - 1, "other firm")}, on the freight of ${formats.period(result.span)}`,
  );
  report.figures([
    ["Your share, by lanes", formats.money(shares[0])],
    ["Of your cost alone", formats.percent(shares[0], standAloneCost)],
    ["In a year at this pace", roughly(perYear(result, shares[0]), formats)],
  ]);
  report.box(advice.title, `For the group as a whole: ${advice.text}`, fitsOrders(result));
  for (const notice of result.notices) report.box("Take care", notice, true);

  report.heading(
    "What you would pay",
    `The group saves ${formats.money(result.totalSavings)}, and would save ${formats.money(firm.adds)} less without you. Your freight's trucks run ${formats.percent(emptyShare.alone)} of their distance empty alone, and ${formats.percent(emptyShare.together)} in the alliance.`,
    60,
  );
  report.bars([bar("Alone", standAloneCost), bar("In the alliance", standAloneCost - shares[0])], 1);
  report.heading("Your share under each rule", stabilityFinding(result), 80);
  report.bars(
    result.rules.map(({ rule, isStable }, at) =>
      bar(`${RULE_NAMES[rule]}${isStable ? "" : " (not stable)"}`, shares[at]),
    ),
    0,
  );

  report.heading(
    "Does the model fit your firm?",
    statedCost
      ? "Your cost for a month, as modelled and as you state it."
      : "Compare this with what your trucks cost you in a month. If the two are far apart, so are the savings.",
    90,
  );
  report.bars([
    bar("Modelled, by lanes", monthlyCost),
    ...(sample?.lanes ? [bar("Modelled, on tours (estimate)", (monthlyCost * sample.tours) / sample.lanes)] : []),
    ...(statedCost ? [bar("As you state it", statedCost)] : []),
  ]);
  if (warning) report.box("The two are far apart", warning, true);

  writeFreight(report, firm, formats);
  if (result.months.length > 1) {
    report.heading(
      "Your cost alone, month by month",
      "A month that stands out may be missing from your list, or be in it twice.",
      18 * result.months.length,
    );
    report.bars(result.months.map((month, at) => bar(formats.period(month), firm.byMonth[at])));
  }
  report.pages.gap(10);
  writeSensitivity(report, result, formats, result.totalSavings > 0 ? shares[0] / result.totalSavings : 0);
  report.text("Both charts show your share, if it stays the same part of the savings.", STYLES.note);
  writeMethod(report, result, formats);
  return report.finish();
}
