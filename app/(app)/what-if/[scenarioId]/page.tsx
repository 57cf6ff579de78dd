import type { ReactNode } from "react";
import { shown, viewer, type RouteProps } from "@/app/_lib/page";
import { RemoveDialog } from "@/components/form/dialogs";
import { Form } from "@/components/form/form";
import { Card } from "@/components/ui/card";
import { Notice } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page-header";
import { getScenario } from "@/lib/server/workflows/scenarios/get-scenarios";
import { explainPooling, poolingOf } from "@/lib/settlement/pooling";
import { ActiveRun, isActive, RunEnding } from "../../periods/[periodId]/run-status";
import { deleteScenarioAction, rerunScenarioAction } from "../actions";
import { Comparison } from "./comparison";
import { WaitsCard } from "./waits-card";

export const metadata = { title: "What-if" };

export default async function ScenarioPage({ params }: RouteProps<"scenarioId">): Promise<ReactNode> {
  const { actor, formats } = await viewer();
  const { id, name, base, changes, names, result, run, poolsWholePeriod } = await shown(
    getScenario(actor, await params),
  );
  const isAdmin = actor.role === "admin";
  const hidden = { scenarioId: id };
  return (
    <>
      <PageHeader
        title={name}
        description={`Starting from ${base}. ${changes.join(" ")}`}
        back={{ href: "/what-if", label: "What-if" }}
        actions={
          isAdmin && (
            <RemoveDialog
              label="Remove this what-if"
              title="Remove this what-if"
              action={deleteScenarioAction}
              hidden={hidden}
            />
          )
        }
      />
      {result ? (
        <>
          <Comparison {...result} names={names} formats={formats} />
          {poolsWholePeriod && (
            <Notice tone="neutral">{explainPooling(poolingOf(undefined, result.after), formats)}</Notice>
          )}
          {result.after.savingsByWait && <WaitsCard waits={result.after.savingsByWait} formats={formats} />}
        </>
      ) : (
        <Card>
          {isActive(run) ? <ActiveRun run={run} mayCancel={isAdmin} /> : <RunEnding run={run} />}
          {isAdmin && !isActive(run) && <Form action={rerunScenarioAction} hidden={hidden} submit="Run again" />}
        </Card>
      )}
    </>
  );
}
