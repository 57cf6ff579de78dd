import type { ReactNode } from "react";
import { type RouteProps, viewer, shown } from "@/app/_lib/page";
import { RemoveDialog } from "@/components/form/dialogs";
import { TextField, FieldRow, NumberField, SelectField } from "@/components/form/fields";
import { Form } from "@/components/form/form";
import { Badge } from "@/components/ui/badge";
import { Card } from "@/components/ui/card";
import { Dialog } from "@/components/ui/dialog";
import { Notice } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page-header";
import { WAIT_OPTIONS } from "@/components/words/wording";
import { monthOf, today } from "@/lib/base/dates";
import { type StudyView, getStudy } from "@/lib/server/workflows/studies/get-study";
import { studyAssumptions } from "@/lib/study/findings";
import { STUDIES_PATH } from "@/lib/web/paths";
import { isActive, ActiveRun, RunEnding } from "../../periods/[periodId]/run-status";
import { changeStudyAction, adoptStudyAction, deleteStudyAction } from "../actions";
import { StudyFindings } from "./findings";
import { FirmQuestions, FirmsCard } from "./firm-cards";

export const metadata = { title: "Study" };

function TermsDialog({ study: { id, name, terms }, unit }: { study: StudyView; unit: string }): ReactNode {
  return (
    <Dialog trigger="Assumptions" title="Change the assumptions">
      <Form action={changeStudyAction} hidden={{ studyId: id }} submit="Work it out again">
        <TextField name="name" label="Name" defaultValue={name} hint="It heads the reports." />
        <FieldRow>
          <NumberField name="loadedRate" label={`Cost of a loaded ${unit}`} defaultValue={terms.loadedRate} />
          <NumberField name="emptyRate" label={`Cost of an empty ${unit}`} defaultValue={terms.emptyRate} />
        </FieldRow>
        <FieldRow>
          <NumberField name="capacity" label="Pallets a truck holds" defaultValue={terms.capacity} />
          <SelectField name="maxWait" label="Longest wait" options={WAIT_OPTIONS} defaultValue={terms.maxWait} />
        </FieldRow>
      </Form>
    </Dialog>
  );
}

function AdoptDialog({ study: { id, withMembers } }: { study: StudyView }): ReactNode {
  return (
    <Dialog
      look="primary"
      trigger={withMembers ? "Make them members" : "Make it an alliance"}
      title="Make these firms members"
      description="Each firm becomes a carrier, with its places and a contract for each lane that it runs about monthly or more. If there is no tariff yet, the study's becomes it, with WRSM. No period is opened."
    >
      <Form action={adoptStudyAction} hidden={{ studyId: id }} submit="Add the firms">
        <TextField name="from" label="First day" type="date" defaultValue={monthOf(today(), 1).startsOn} />
      </Form>
    </Dialog>
  );
}

export default async function StudyPage({ params }: RouteProps<"studyId">): Promise<ReactNode> {
  const { actor, formats, alliance } = await viewer();
  const study = await shown(getStudy(actor, await params));
  const { id, name, result, run, firms, withMembers, adoptedAt } = study;
  const needsMore = firms.filter(({ fileName }) => fileName).length < (withMembers ? 1 : 2);
  return (
    <>
      <PageHeader
        title={name}
        badge={adoptedAt && <Badge tone="good">Its firms are members</Badge>}
        description={result && `On the freight of ${formats.period(result.span)}. ${studyAssumptions(result, formats)}`}
        back={{ href: STUDIES_PATH, label: "Studies" }}
        actions={
          <>
            <TermsDialog study={study} unit={alliance.units === "metric" ? "km" : "mile"} />
            {result && !adoptedAt && <AdoptDialog study={study} />}
            <RemoveDialog
              title="Remove this study"
              description="Its lists are deleted too."
              action={deleteStudyAction}
              hidden={{ studyId: id }}
            />
          </>
        }
      />
      {run && run.status !== "done" && (
        <Card>{isActive(run) ? <ActiveRun run={run} mayCancel /> : <RunEnding run={run} />}</Card>
      )}
      {needsMore && (
        <Notice title="Waiting for lists">
          Add {withMembers ? "the candidate's list" : "the lists of at least two firms"} below, or ask the firms for
          them.
        </Notice>
      )}
      {firms.map((firm) => (
        <FirmQuestions key={firm.id} studyId={id} firm={firm} />
      ))}
      {result && <StudyFindings studyId={id} result={result} formats={formats} />}
      <FirmsCard study={study} formats={formats} currencyDigits={alliance.currencyDigits} />
    </>
  );
}
