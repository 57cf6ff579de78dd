import type { ReactNode } from "react";
import { queryOf, shown, viewer, type RouteProps, type Viewer } from "@/app/_lib/page";
import { TerminalList } from "@/components/fields/terminal-list";
import { RemoveDialog } from "@/components/form/dialogs";
import { Form } from "@/components/form/form";
import { Badge } from "@/components/ui/badge";
import { LinkButton } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Notice } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page-header";
import { describeProblem } from "@/lib/base/errors";
import { countOf } from "@/lib/server/core/change-set";
import { listTerminalOptions } from "@/lib/server/network/terminals/list-terminals";
import { getImport, type ImportView } from "@/lib/server/workflows/imports/get-import";
import { PERIOD_KINDS } from "@/lib/server/workflows/imports/settings";
import { reportPath } from "@/lib/web/paths";
import { ActiveRun, isActive, RunEnding } from "../../periods/[periodId]/run-status";
import { applyImportAction, discardImportAction, updateImportAction } from "../actions";
import { KINDS } from "../kinds";
import { PlacesCard } from "./places-card";
import { ChangesCard, PeriodsCard, RejectedCard, ChangeTally } from "./preview-cards";
import { QuestionsCard, ReadingCard } from "./reading-cards";

export const metadata = { title: "Import" };

const MOST_PROBLEMS = 20;

function NextSteps({
  view: { periods, carrierId, kind },
  formats,
}: Pick<Viewer, "formats"> & { view: ImportView }): ReactNode {
  const links = periods.map((period) => (
    <LinkButton
      key={period.id}
      look="primary"
      href={carrierId ? reportPath(period.id, carrierId) : `/periods/${period.id}`}
    >
      Go to {formats.period(period)}
    </LinkButton>
  ));
  const isList = periods.length === 0 && !PERIOD_KINDS.includes(kind) && kind !== "shipments";
  return (
    <Card
      title="The import is applied"
      description={periods.length > 0 && "The reports are drafts until they are completed and submitted."}
    >
      <div className="flex flex-wrap gap-2">
        {isList ? (
          <LinkButton look="primary" href={`/${kind}`}>
            See the list
          </LinkButton>
        ) : (
          links
        )}
      </div>
    </Card>
  );
}

export default async function ImportPage(props: RouteProps<"importId">): Promise<ReactNode> {
  const { actor, alliance, formats } = await viewer();
  const view = await shown(getImport(actor, await props.params));
  const { preview, changeSet, run, appliedAt, isOutOfDate } = view;
  const mayEdit = actor.role !== "auditor" && !appliedAt;
  const hidden = { importId: view.id };
  const shared = preview &&
    !isOutOfDate && { view, preview, formats, mayEdit, units: alliance.units, query: await queryOf(props) };
  const isAsking = shared && shared.preview.questions.length > 0;
  const isRead = shared && !isAsking && shared.preview.problems.length === 0;
  const problems = isAsking ? [] : [...(preview?.problems ?? []), ...(changeSet?.problems ?? [])];
  const canApply =
    mayEdit &&
    isRead &&
    changeSet &&
    problems.length === 0 &&
    countOf(changeSet.changes, "added", "changed", "removed") > 0;
  return (
    <>
      <PageHeader
        title={view.fileName}
        badge={appliedAt ? <Badge tone="good">Applied</Badge> : <Badge>Not applied</Badge>}
        description={`${KINDS[view.kind].name}${view.periodId && view.periods.length > 0 ? `, ${formats.period(view.periods[0])}` : ""}.`}
        back={{ href: "/imports", label: "Import" }}
        actions={
          <>
            {mayEdit && (
              <RemoveDialog
                label="Discard"
                title="Discard this import"
                description="Nothing of it has been saved."
                action={discardImportAction}
                hidden={hidden}
              />
            )}
            {canApply && (
              <Form
                action={applyImportAction}
                hidden={{ ...hidden, seen: changeSet.digest }}
                submit={shared.preview.rejectedCount > 0 ? "Apply without the rejected rows" : "Apply"}
              />
            )}
          </>
        }
      />
      {appliedAt && <NextSteps view={view} formats={formats} />}
      {!shared && (
        <Card>
          {isActive(run) ? <ActiveRun run={run} mayCancel={false} /> : <RunEnding run={run} />}
          {isOutOfDate && (
            <Notice tone="warning">A terminal, carrier or period has changed since this file was read.</Notice>
          )}
          {mayEdit && !isActive(run) && <Form action={updateImportAction} hidden={hidden} submit="Read again" />}
        </Card>
      )}
      {shared && problems.length > 0 && (
        <Notice tone="bad" title={isRead ? "This cannot be applied yet" : "The file cannot be read like this"}>
          {problems.slice(0, MOST_PROBLEMS).map((problem, index) => (
            <p key={index}>{describeProblem({ ...problem, file: undefined })}</p>
          ))}
        </Notice>
      )}
      {isAsking && mayEdit && <QuestionsCard {...shared} />}
      {isRead && <ChangeTally {...shared} />}
      {isRead && shared.preview.notices.length > 0 && (
        <Notice tone="neutral">
          {shared.preview.notices.map((notice) => (
            <p key={notice}>{notice}</p>
          ))}
        </Notice>
      )}
      {shared && mayEdit && <ReadingCard {...shared} />}
      {isRead && (
        <>
          <PeriodsCard {...shared} />
          <RejectedCard {...shared} />
          <PlacesCard {...shared} />
          <ChangesCard {...shared} />
          {mayEdit && view.kind === "shipments" && <TerminalList terminals={await listTerminalOptions(actor)} />}
        </>
      )}
    </>
  );
}
