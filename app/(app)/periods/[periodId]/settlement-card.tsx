import type { ReactNode } from "react";
import { CheckField, NumberField } from "@/components/form/fields";
import { Form, Submit } from "@/components/form/form";
import { AwaitChange } from "@/components/progress/await-change";
import { SettlementBadge } from "@/components/progress/status";
import { LinkButton } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Disclosure } from "@/components/ui/disclosure";
import { Notice } from "@/components/ui/notice";
import { Facts } from "@/components/ui/stats";
import { DEFAULT_EXACT_UP_TO, DEFAULT_TIME_BUDGET_SECONDS, MAX_EXACT_UP_TO } from "@/lib/allocation/limits";
import type { PeriodDesk } from "@/lib/server/workflows/overviews/get-period-desk";
import { isSettled } from "@/lib/settlement/calendar";
import { SOURCE_TRAITS } from "@/lib/settlement/sources/kinds";
import { reviewPath } from "@/lib/web/paths";
import { startRunAction } from "./actions";
import type { DeskProps } from "./desk-props";
import { ActiveRun, isActive, RunEnding } from "./run-status";

function RunForm({ desk: { period, reports, run, settlement } }: { desk: PeriodDesk }): ReactNode {
  const players = reports.filter((report) => report.lanes > 0).length;
  const isLarge = SOURCE_TRAITS[period.source].hasTimeLimit && players > DEFAULT_EXACT_UP_TO;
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
        <Submit look={settlement && !settlement.stale ? "secondary" : "primary"}>
          {run ? "Run again" : "Run now"}
        </Submit>
        {settlement?.status === "published" && (
          <p className="text-xs text-slate-600">Other figures would withdraw the published statements.</p>
        )}
      </div>
    </Form>
  );
}

export function SettlementCard({ desk, formats, mayEdit }: DeskProps): ReactNode {
  const { period, run, settlement, obstacles } = desk;
  if (isActive(run))
    return (
      <Card title="Settlement">
        <ActiveRun run={run} mayCancel={mayEdit} />
      </Card>
    );
  const isOutstanding = !isSettled(period) && obstacles.length === 0 && (!settlement || settlement.stale);
  return (
    <Card
      title={period.correctionReason ? "Correction" : "Settlement"}
      actions={settlement && <SettlementBadge {...settlement} />}
    >
      {isOutstanding && <AwaitChange />}
      {!isSettled(period) && <RunEnding run={run} />}
      {settlement?.stale && (
        <Notice tone="warning">
          An input has changed since this draft was computed, so it will be computed again.
        </Notice>
      )}
      {obstacles.length > 0 && (
        <Notice tone="neutral" title="A draft is computed once this is done">
          {obstacles.map((obstacle) => (
            <p key={obstacle}>{obstacle}</p>
          ))}
        </Notice>
      )}
      {!settlement && obstacles.length === 0 && (
        <p className="text-slate-600">
          {period.correctionReason
            ? "A new draft is computed as soon as an input has changed."
            : "Everything is in, so a draft is computed by itself. Members do not see it until it is published."}
        </p>
      )}
      {settlement && (
        <Facts
          facts={[
            ["Realised savings", formats.money(settlement.realisedSavings)],
            settlement.revision > 1 && ["Revision", settlement.revision],
            ["Computed", formats.moment(settlement.computedAt)],
          ]}
        />
      )}
      {settlement && (
        <LinkButton href={reviewPath(period.id)} look={settlement.stale ? "secondary" : "primary"}>
          {settlement.status === "draft" ? "Review the draft" : "See the settlement"}
        </LinkButton>
      )}
      {mayEdit && obstacles.length === 0 && <RunForm desk={desk} />}
    </Card>
  );
}
