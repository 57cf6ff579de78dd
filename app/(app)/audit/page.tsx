import type { ReactNode } from "react";
import { queryOf, refusedOr, viewer, type RouteProps } from "@/app/_lib/page";
import { CarrierFilter } from "@/components/carriers/carrier-filter";
import { SelectField, TextField } from "@/components/form/fields";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { FilterBar } from "@/components/ui/filter-bar";
import { Notice } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page-header";
import { Pager } from "@/components/ui/pager";
import { codeOfAction } from "@/lib/audit/former-actions";
import { listCarriers } from "@/lib/server/network/carriers/list-carriers";
import { listAudit } from "@/lib/server/workflows/audit/list-audit";
import { LoggedChange } from "./entry";

export const metadata = { title: "Audit log" };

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
          options={[["", "Any"], ...log.actions]}
          defaultValue={codeOfAction(query.action ?? "") ?? query.action}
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
          <ul aria-label="Audit log" className="divide-y divide-slate-200">
            {log.rows.map(({ number, actor: by, at, shown, hash }) => (
              <li key={number} className="px-4 py-2.5 wrap-anywhere sm:px-5">
                <p className="text-xs text-slate-600">
                  No. {number} · {formats.moment(at)} · {by}
                </p>
                <LoggedChange shown={shown} hash={hash} />
              </li>
            ))}
          </ul>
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
