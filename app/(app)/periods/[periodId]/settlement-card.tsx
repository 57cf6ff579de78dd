import type { ReactNode } from "react";
import { CheckField, NumberField } from "@/components/form/fields";
import { Form, Submit } from "@/components/form/form";
import { Disclosure } from "@/components/ui/disclosure";
import { reviewPath } from "@/components/paths";
import { SettlementBadge } from "@/components/status";
import { LinkButton } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Notice } from "@/components/ui/notice";
import { Facts } from "@/components/ui/stats";
import { DEFAULT_EXACT_UP_TO, DEFAULT_TIME_BUDGET_SECONDS, MAX_EXACT_UP_TO } from "@/lib/allocation/limits";
import type { Formats } from "@/lib/format";
import type { PeriodDesk } from "@/lib/server/periods/get-period-desk";
import { cancelRunAction, startRunAction } from "./actions";
import { RunProgress } from "./run-progress";

function RunForm({ desk: { period, reports, run, settlement, obstacles } }: { desk: PeriodDesk }): ReactNode {
  const players = reports.filter((report) => report.lanes > 0).length;
  const isLarge = period.source === "lanes" && players > DEFAULT_EXACT_UP_TO;
  return (
    <Form action={startRunAction} hidden={{ periodId: period.id }}>
      {isLarge && (
        <Disclosure summary="Options for a large alliance">
          <NumberField
            name="minutes"
            label="Time limit in minutes"
            defaultValue={DEFAULT_TIME_BUDGET_SECONDS / 60}
            hint="If stability is not proven by then, the result says how far from stable it can be at most."
          />
          {players <= MAX_EXACT_UP_TO && (
            <CheckField
              name="priceAll"
              label="Price every group"
              hint="Slower, but nothing is sampled and every rule can run."
            />
          )}
        </Disclosure>
      )}
      <div className="flex flex-wrap items-center gap-x-3 gap-y-1">
        <Submit look={settlement && !settlement.stale ? "secondary" : "primary"} disabled={obstacles.length > 0}>
          {run ? "Run again" : "Run settlement"}
        </Submit>
        {settlement?.status === "published" && (
          <p className="text-xs text-slate-600">A new draft withdraws the published statements.</p>
        )}
      </div>
    </Form>
  );
}

export function SettlementCard({
  desk,
  formats,
  mayEdit,
}: {
  desk: PeriodDesk;
  formats: Formats;
  mayEdit: boolean;
}): ReactNode {
  const { period, run, settlement, obstacles } = desk;
  if (run?.status === "queued" || run?.status === "running") {
    return (
      <Card title="Settlement">
        <RunProgress key={run.id} run={run} />
        {mayEdit && (
          <Form action={cancelRunAction} hidden={{ runId: run.id }}>
            <Submit look="secondary">Cancel run</Submit>
          </Form>
        )}
      </Card>
    );
  }
  return (
    <Card title="Settlement" actions={settlement && <SettlementBadge {...settlement} />}>
      {period.status !== "final" && run?.status === "failed" && (
        <Notice tone="bad" title="The last run failed">
          {run.error}
        </Notice>
      )}
      {period.status !== "final" && run?.status === "cancelled" && (
        <Notice tone="neutral">The last run was cancelled.</Notice>
      )}
      {settlement?.stale && (
        <Notice tone="warning">An input has changed since this draft was computed, so it must be run again.</Notice>
      )}
      {obstacles.length > 0 && (
        <Notice tone="neutral" title="Before it can run">
          {obstacles.map((obstacle) => (
            <p key={obstacle}>{obstacle}</p>
          ))}
        </Notice>
      )}
      {!settlement && obstacles.length === 0 && (
        <p className="text-slate-600">
          Everything is in. A run makes a draft, which members do not see until it is published.
        </p>
      )}
      {settlement && (
        <Facts
          facts={[
            ["Realised savings", formats.money(settlement.realisedSavings)],
            ["Computed", formats.moment(settlement.computedAt)],
          ]}
        />
      )}
      {settlement && (
        <LinkButton href={reviewPath(period.id)} look={settlement.stale ? "secondary" : "primary"}>
          {settlement.status === "final" ? "See the settlement" : "Review the draft"}
        </LinkButton>
      )}
      {mayEdit && <RunForm desk={desk} />}
    </Card>
  );
}
