import type { ReactNode } from "react";
import { queryOf, refusedOr, viewer, type RouteProps } from "@/app/_lib/page";
import { CarrierFilter } from "@/components/carriers/carrier-filter";
import { SelectField, TextField, type Option } from "@/components/form/fields";
import { Card } from "@/components/ui/card";
import { Disclosure } from "@/components/ui/disclosure";
import { EmptyState } from "@/components/ui/empty-state";
import { FilterBar } from "@/components/ui/filter-bar";
import { Notice } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page-header";
import { Pager } from "@/components/ui/pager";
import { DataTable } from "@/components/ui/table";
import { listAudit, type AuditPage } from "@/lib/server/core/audit/list-audit";
import { listCarriers } from "@/lib/server/network/carriers/list-carriers";

export const metadata = { title: "Audit log" };

function Entry({ entry: { action, carrier, period, details, hash } }: { entry: AuditPage["rows"][0] }): ReactNode {
  return (
    <Disclosure summary={[action, carrier, period].filter(Boolean).join(" · ")}>
      <dl className="grid grid-cols-[auto_1fr] gap-x-4 gap-y-0.5 text-xs *:wrap-anywhere">
        {Object.entries({ ...(JSON.parse(details) as object), hash }).flatMap(([key, value]) => [
          <dt key={key} className="text-slate-600">
            {key}
          </dt>,
          <dd key={`${key} value`} className="font-mono">
            {typeof value === "string" ? value : JSON.stringify(value)}
          </dd>,
        ])}
      </dl>
    </Disclosure>
  );
}

export default async function AuditLogPage(props: RouteProps): Promise<ReactNode> {
  const { actor, formats } = await viewer();
  const query = await queryOf(props);
  const answer = await refusedOr(listAudit(actor, query));
  const log = typeof answer === "string" ? await listAudit(actor, {}) : answer;
  return (
    <>
      <PageHeader
        title="Audit log"
        description="Every change, in order. Each entry's hash covers all before it, so none can be altered or removed unnoticed: laneshare verify checks this."
      />
      <FilterBar key={JSON.stringify(query)} submit="Filter">
        <SelectField
          name="action"
          label="Action"
          options={[["", "Any"], ...log.actions.map((action): Option => [action, action])]}
          defaultValue={query.action}
        />
        <CarrierFilter carriers={await listCarriers(actor)} value={query.carrier} all="Any" />
        <TextField name="from" label="From" type="date" defaultValue={query.from} />
        <TextField name="to" label="To" type="date" defaultValue={query.to} />
        <TextField name="q" label="User, period or detail" type="search" defaultValue={query.q} />
      </FilterBar>
      {typeof answer === "string" && <Notice tone="bad">{answer}</Notice>}
      <Card flush>
        {log.total === 0 ? (
          <EmptyState title="No entry matches" />
        ) : (
          <DataTable
            label="Audit log"
            rows={log.rows}
            rowKey={({ number }) => number}
            columns={[
              { header: "No.", cell: ({ number }) => <span className="tabular-nums">{number}</span> },
              { header: "Change", cell: (entry) => <Entry entry={entry} /> },
              {
                header: "By",
                cell: ({ actor: by, at }) => (
                  <>
                    <p>{by}</p>
                    <p className="text-xs whitespace-nowrap text-slate-600">{formats.moment(at)}</p>
                  </>
                ),
              },
            ]}
          />
        )}
        <Pager of={log} query={query} />
      </Card>
      {log.head && (
        <p className="text-xs wrap-anywhere text-slate-600">
          The head is entry {log.head.number}: <span className="font-mono">{log.head.hash}</span>
        </p>
      )}
    </>
  );
}
