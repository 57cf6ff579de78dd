import type { ReactNode } from "react";
import { DownloadButton } from "@/components/downloads/download-button";
import { Badge, type Tone } from "@/components/ui/badge";
import { Card } from "@/components/ui/card";
import { Disclosure } from "@/components/ui/disclosure";
import { Pager } from "@/components/ui/pager";
import { Facts, Stat, Stats } from "@/components/ui/stats";
import { DataTable } from "@/components/ui/table";
import { countOf, type Effect } from "@/lib/server/core/change-set";
import { pageOf } from "@/lib/server/core/paging";
import { count } from "@/lib/text/format";
import type { ImportProps } from "./parts";

/** In the order listed: what is lost comes first. */
const EFFECTS: Partial<Record<Effect, [label: string, tone: Tone]>> = {
  removed: ["Removed", "bad"],
  changed: ["Changed", "warning"],
  added: ["Added", "good"],
};
const MOST_WARNINGS = 20;

export function ChangeTally({ view, preview: { rows, rejectedCount }, formats }: ImportProps): ReactNode {
  const amount = (effect: "added" | "changed" | "removed"): string =>
    formats.number(view.changeSet ? countOf(view.changeSet.changes, effect) : view[effect]);
  return (
    <Stats>
      <Stat
        label="Rows used"
        value={formats.number(rows - rejectedCount)}
        hint={`of ${formats.number(rows)} in the file`}
      />
      <Stat label="Rows rejected" value={formats.number(rejectedCount)} />
      <Stat label="Added" value={amount("added")} />
      <Stat label="Changed" value={amount("changed")} hint={`and ${amount("removed")} removed`} />
    </Stats>
  );
}

export function PeriodsCard({ preview: { shipments }, formats }: ImportProps): ReactNode {
  const periods = shipments?.periods.filter(({ lanes }) => lanes.length > 0) ?? [];
  if (!shipments || periods.length === 0) return null;
  const { warnings } = shipments;
  return (
    <Card title="Lanes by period" description="Each day with a departure counts as one trip." flush>
      <DataTable
        label="Lanes by period"
        rows={periods}
        rowKey={({ startsOn }) => startsOn}
        columns={[
          { header: "Period", cell: (period) => formats.period(period) },
          { header: "Shipments", kind: "figure", cell: (period) => formats.number(period.shipments) },
          {
            header: "Carriers",
            kind: "figure",
            secondary: true,
            cell: ({ lanes }) => new Set(lanes.map(({ carrier }) => carrier)).size,
          },
          { header: "Lanes", kind: "figure", cell: ({ lanes }) => formats.number(lanes.length) },
          {
            header: "Pallets",
            kind: "figure",
            secondary: true,
            cell: ({ lanes }) =>
              formats.number(
                lanes.reduce((total, { pallets }) => total + pallets, 0),
                0,
              ),
          },
        ]}
      />
      {warnings.length > 0 && (
        <div className="border-t border-amber-200 bg-amber-50 px-4 py-3 sm:px-5">
          <Disclosure summary={`${count(warnings.length, "distance")} cannot be right. The rows are used all the same`}>
            <ul className="list-disc space-y-1 pl-5">
              {warnings.slice(0, MOST_WARNINGS).map(({ firstRow, message }) => (
                <li key={firstRow}>{message}</li>
              ))}
              {warnings.length > MOST_WARNINGS && <li>And {warnings.length - MOST_WARNINGS} more.</li>}
            </ul>
          </Disclosure>
        </div>
      )}
    </Card>
  );
}

export function RejectedCard({
  view,
  preview: { rejectedCount, firstRejected, shipments },
  formats,
}: ImportProps): ReactNode {
  if (rejectedCount === 0) return null;
  return (
    <Card
      title="Rejected rows"
      description="These are left out. If any should count, download them with their reasons, mend them and import that file: it adds to what this one brought."
      actions={<DownloadButton href={`/api/v1/imports/${view.id}/rejected`}>Rejected rows CSV</DownloadButton>}
    >
      {shipments && <Facts facts={shipments.rejectedCounts.map(({ label, rows }) => [label, formats.number(rows)])} />}
      <Disclosure
        summary={rejectedCount > firstRejected.length ? `Show the first ${firstRejected.length}` : "Show them"}
        open={rejectedCount <= 10}
      >
        <ul className="space-y-1">
          {firstRejected.map(({ row, reason }) => (
            <li key={row} className="wrap-anywhere">
              <span className="font-medium text-slate-900">Row {row}:</span> {reason}
            </li>
          ))}
        </ul>
      </Disclosure>
    </Card>
  );
}

export function ChangesCard({ view: { changeSet }, query }: ImportProps): ReactNode {
  if (!changeSet) return null;
  const listed = pageOf(
    Object.keys(EFFECTS).flatMap((wanted) => changeSet.changes.filter(({ effect }) => effect === wanted)),
    query.changes,
  );
  const same = countOf(changeSet.changes, "unchanged");
  return (
    <Card
      title="What would change"
      description={
        listed.total === 0
          ? "Nothing: all that this file holds is already there."
          : same > 0 && `${count(same, "record")} would stay the same.`
      }
      flush
    >
      {listed.total > 0 && (
        <DataTable
          label="What would change"
          rows={listed.rows}
          rowKey={(_, index) => index}
          columns={[
            {
              header: "Effect",
              cell: ({ effect }) => <Badge tone={EFFECTS[effect]?.[1]}>{EFFECTS[effect]?.[0]}</Badge>,
            },
            { header: "Record", cell: ({ what }) => <span className="font-medium text-slate-900">{what}</span> },
            { header: "Details", cell: ({ detail }) => detail },
          ]}
        />
      )}
      <Pager of={listed} query={query} name="changes" />
    </Card>
  );
}
