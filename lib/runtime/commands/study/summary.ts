import { toDecimal } from "@/lib/base/money";
import { costWarning, fitsOrders, sourceAdvice, stabilityFinding, membershipFinding } from "@/lib/study/findings";
import type { StudyResult } from "@/lib/study/types";
import { type FormatSettings, formatsFor } from "@/lib/text/format";

/** What `--json` prints. `totalSavings` and `members` are as in `allocate --json`. */
export function studyJson(result: StudyResult, settings: FormatSettings, files: string[]): object {
  const show = (amount: number): string => toDecimal(BigInt(Math.round(amount)), settings.currencyDigits);
  const costs = ({ alone, together }: StudyResult["emptyKm"]): object => ({
    standAloneCost: show(alone),
    savings: show(alone - together),
  });
  const { firms, rules, sample, sources } = result;
  return {
    ...{ method: "wrsm", ...result.span, maxWait: result.terms.maxWait },
    ...{ totalStandAloneCost: show(result.standAloneCost), totalSavings: show(result.totalSavings) },
    members: firms.map((firm) => ({
      ...{ code: firm.code, name: firm.name, standAloneCost: show(firm.standAloneCost), savings: show(firm.shares[0]) },
      ...{ netCost: show(firm.standAloneCost - firm.shares[0]), adds: show(firm.adds) },
      savingsByRule: Object.fromEntries(rules.map(({ rule }, at) => [rule, show(firm.shares[at])])),
      monthlyCost: show(firm.monthlyCost),
      costWarning: costWarning(firm, formatsFor(settings)),
    })),
    stability: { status: rules[0].isStable ? "stable" : "unstable", largestStable: result.largestStable ?? undefined },
    sources: { pooling: show(sources.pooling), backhauls: show(sources.backhauls) },
    savingsByWait: result.byWait.map((savings, maxWait) => ({ maxWait, savings: show(savings) })),
    sample: sample && { ...sample, lanes: costs(sample.lanes), tours: costs(sample.tours) },
    ...{ recommendedSource: fitsOrders(result) ? "orders" : "lanes", notices: result.notices, files },
  };
}

export function studyText(result: StudyResult, settings: FormatSettings, files: string[]): string {
  const formats = formatsFor(settings);
  const { title, text } = sourceAdvice(result, formats);
  const saved = (amount: number, of: number): string => `${formats.money(amount)}, or ${formats.percent(amount, of)}`;
  return [
    `In ${formats.period(result.span)}, these firms would save ${saved(result.totalSavings, result.standAloneCost)}.`,
    ...result.firms.map((firm) =>
      `  ${firm.code}: ${saved(firm.shares[0], firm.standAloneCost)}. ${costWarning(firm, formats) ?? ""}`.trimEnd(),
    ),
    ...["", stabilityFinding(result), membershipFinding(result), `${title}. ${text}`, ...result.notices],
    ...["", "Wrote", ...files.map((file) => `  ${file}`)],
  ].join("\n");
}
