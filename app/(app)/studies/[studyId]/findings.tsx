import type { ReactNode } from "react";
import { SavingsSources } from "@/components/charts/savings-sources";
import { DownloadButton } from "@/components/downloads/download-button";
import { Card } from "@/components/ui/card";
import { Notice } from "@/components/ui/notice";
import { Stats, Stat, Facts } from "@/components/ui/stats";
import { DataTable, type DataColumn } from "@/components/ui/table";
import { RULE_NAMES } from "@/lib/game/rules";
import { waitName } from "@/lib/settlement/pooling";
import {
  stabilityFinding,
  membershipFinding,
  costWarning,
  sourceAdvice,
  roughly,
  perYear,
  fitsOrders,
  savingsByRate,
  STUDY_LIMITS,
} from "@/lib/study/findings";
import type { StudyResult, FirmResult } from "@/lib/study/types";
import { type Formats, count } from "@/lib/text/format";

interface FindingsProps {
  result: StudyResult;
  formats: Formats;
}

function SharesCard({ result, formats }: FindingsProps): ReactNode {
  return (
    <Card title="Each firm's share" description={`${stabilityFinding(result)} ${membershipFinding(result)}`} flush>
      <DataTable
        label="Each firm's share"
        rows={result.firms}
        rowKey={({ code }) => code}
        columns={[
          { header: "Firm", cell: ({ name }) => name, total: "Stable?" },
          { header: "Adds to the savings", kind: "figure", secondary: true, cell: ({ adds }) => formats.money(adds) },
          ...result.rules.map(({ rule, isStable }, at): DataColumn<FirmResult> => ({
            ...{ header: RULE_NAMES[rule], kind: "figure", secondary: at > 0, total: isStable ? "Yes" : "No" },
            cell: ({ shares }) => formats.money(shares[at]),
          })),
        ]}
      />
    </Card>
  );
}

function OwnersCard({ result, formats, href }: FindingsProps & { href: string }): ReactNode {
  return (
    <Card
      title="For each owner alone"
      description="Do not show this table to the group. To check the model against what a firm really spends, edit the firm below."
      flush
    >
      <DataTable
        label="For each owner alone"
        rows={result.firms}
        rowKey={({ code }) => code}
        columns={[
          {
            header: "Firm",
            cell: (firm) => (
              <>
                <p className="font-medium text-slate-900">{firm.name}</p>
                <p className="max-w-md text-xs text-amber-900">{costWarning(firm, formats)}</p>
              </>
            ),
          },
          {
            header: "Saves",
            kind: "figure",
            secondary: true,
            cell: (firm) => formats.percent(firm.shares[0], firm.standAloneCost),
          },
          {
            header: "A month alone, as modelled",
            kind: "figure",
            secondary: true,
            cell: ({ monthlyCost }) => formats.money(monthlyCost),
          },
          {
            header: "As it states",
            kind: "figure",
            secondary: true,
            cell: ({ statedCost }) => (statedCost ? formats.money(statedCost) : "–"),
          },
          {
            header: "Report",
            kind: "actions",
            cell: ({ code, name }) => (
              <a
                href={`${href}?report=${encodeURIComponent(code)}`}
                download
                aria-label={`PDF for ${name}`}
                className="link"
              >
                PDF
              </a>
            ),
          },
        ]}
      />
    </Card>
  );
}

export function StudyFindings({ studyId, result, formats }: FindingsProps & { studyId: string }): ReactNode {
  const { totalSavings, standAloneCost, sources, sample, byWait, emptyKm, notices } = result;
  const [advice, href] = [sourceAdvice(result, formats), `/api/v1/studies/${studyId}/reports`];
  const saved = ({ alone, together }: typeof emptyKm): string =>
    `${formats.money(alone - together)}, or ${formats.percent(alone - together, alone)}`;
  return (
    <>
      <Stats>
        <Stat label="Saved together, by lanes" value={formats.money(totalSavings)} />
        <Stat label="Of their costs alone" value={formats.percent(totalSavings, standAloneCost)} />
        <Stat label="In a year at this pace" value={roughly(perYear(result, totalSavings), formats)} />
        <Stat label="Empty driving saved" value={formats.percent(emptyKm.alone - emptyKm.together, emptyKm.alone)} />
      </Stats>
      {notices.map((notice) => (
        <Notice key={notice} tone="warning">
          {notice}
        </Notice>
      ))}
      <Notice tone={fitsOrders(result) ? "warning" : "info"} title={advice.title}>
        {advice.text}
      </Notice>
      <Card
        title="Reports"
        description="The group's report holds no firm's lanes or costs. Each owner's is for that owner alone."
        actions={
          <>
            <DownloadButton href={`${href}?report=study`}>The group&apos;s PDF</DownloadButton>
            <DownloadButton href={href}>All PDFs</DownloadButton>
          </>
        }
      />
      <SharesCard result={result} formats={formats} />
      <div className="grid gap-6 lg:grid-cols-2">
        <Card title="Where the savings come from">
          <SavingsSources amounts={{ ...sources, crossDocking: 0 }} formats={formats} />
        </Card>
        <Card title="If the rates are different">
          <Facts facts={savingsByRate(result).map(([label, savings]) => [label, formats.money(savings)])} />
        </Card>
        <Card
          title="If freight may wait longer"
          description="Waiting fills a firm's own trucks too, so the gain can also fall."
        >
          <Facts facts={byWait.map((savings, wait) => [waitName(wait), formats.money(savings)])} />
        </Card>
        {sample && (
          <Card
            title="Lanes and tours side by side"
            description={`The ${count(sample.shipments, "shipment")} of ${formats.period(sample)}, priced both ways.`}
          >
            <Facts
              facts={[
                ["Alone, by lanes", formats.money(sample.lanes.alone)],
                ["Alone, on tours", formats.money(sample.tours.alone)],
                ["Saved, by lanes", saved(sample.lanes)],
                ["Saved, on tours", saved(sample.tours)],
              ]}
            />
          </Card>
        )}
      </div>
      <OwnersCard result={result} formats={formats} href={href} />
      <p className="text-xs text-slate-600">{STUDY_LIMITS}</p>
    </>
  );
}
