import type { ReactNode } from "react";
import { QuestionFields } from "@/components/fields/question-fields";
import { RowActions, EditDialog, RemoveDialog } from "@/components/form/dialogs";
import { TextField, NumberField, FieldRow } from "@/components/form/fields";
import { Form } from "@/components/form/form";
import { Card } from "@/components/ui/card";
import { Dialog } from "@/components/ui/dialog";
import { Disclosure } from "@/components/ui/disclosure";
import { EmptyState } from "@/components/ui/empty-state";
import { Notice } from "@/components/ui/notice";
import { DataTable, TwoLines } from "@/components/ui/table";
import { describeProblem } from "@/lib/base/errors";
import { toDecimal } from "@/lib/base/money";
import type { StudyFirmView, StudyView } from "@/lib/server/workflows/studies/get-study";
import { isSettledReading, type FirmReading } from "@/lib/study/read-firms";
import { count, type Formats } from "@/lib/text/format";
import { changeStudyFirmAction, askFirmAction, addStudyListsAction } from "../actions";
import { ListsField } from "../lists-field";

interface FirmProps {
  studyId: string;
  firm: StudyFirmView;
}

/** What keeps a firm's list from being used, if anything does. */
export function FirmQuestions({ studyId, firm: { id, name, reading } }: FirmProps): ReactNode {
  if (!reading || isSettledReading(reading)) return null;
  if (reading.questions.length === 0)
    return (
      <Notice tone="bad" title={`The list of ${name} cannot be used`}>
        {[...reading.problems.map(describeProblem), ...reading.rejected].map((line) => (
          <p key={line}>{line}</p>
        ))}
        <p>Add a mended list under the same name, or remove the firm.</p>
      </Notice>
    );
  return (
    <Card title={`The list of ${name} leaves this open`}>
      <Form action={changeStudyFirmAction} hidden={{ studyId, firmId: id }} submit="Go on">
        <QuestionFields questions={reading.questions} mayHaveDepot />
      </Form>
    </Card>
  );
}

function Remarks({ reading }: { reading: FirmReading }): ReactNode {
  const { columns, rejected, unknownPlaces, notices } = reading;
  const doubts = [...notices, ...rejected.map((line) => `Left out. ${line}`), ...unknownPlaces];
  return (
    <Disclosure summary={doubts.length > 0 ? `${count(doubts.length, "thing")} to check` : "How it was read"}>
      <ul className="list-disc space-y-1 pl-4 text-xs wrap-anywhere text-slate-700">
        {[...doubts, columns.join(" · ")].map((line) => (
          <li key={line}>{line}</li>
        ))}
      </ul>
    </Disclosure>
  );
}

function FirmActions({ studyId, firm, currencyDigits }: FirmProps & { currencyDigits: number }): ReactNode {
  const { name, statedCost, settings } = firm;
  const hidden = { studyId, firmId: firm.id };
  return (
    <RowActions>
      <EditDialog title={`Edit ${name}`}>
        <Form action={changeStudyFirmAction} hidden={hidden} submit="Work it out again">
          <TextField name="name" label="Name" defaultValue={name} />
          <NumberField
            name="statedCost"
            label="What it spends in a month"
            defaultValue={statedCost === null ? null : toDecimal(statedCost, currencyDigits)}
            hint="On carrying the freight in its list. It is set beside the model's cost, and changes no share."
          />
          <FieldRow>
            <TextField
              name="country"
              label="Country, such as DE"
              defaultValue={settings.country}
              hint="For places that name none."
            />
            <TextField name="depot" label="Origin, for rows without one" defaultValue={settings.depot} />
          </FieldRow>
        </Form>
      </EditDialog>
      <RemoveDialog
        title={`Remove ${name}`}
        description="Its list is deleted, and the study is worked out without it."
        action={changeStudyFirmAction}
        hidden={{ ...hidden, remove: "on" }}
      />
    </RowActions>
  );
}

export function FirmsCard({
  study,
  formats,
  currencyDigits,
}: {
  study: StudyView;
  formats: Formats;
  currencyDigits: number;
}): ReactNode {
  const hidden = { studyId: study.id };
  return (
    <Card
      title="The lists"
      flush
      actions={
        <>
          <Dialog
            trigger="Ask a firm"
            title="Ask a firm for its list"
            description="You get a link through which it sends its list, unseen by the other firms."
          >
            <Form action={askFirmAction} hidden={hidden} submit="Make the link">
              <TextField
                name="name"
                label="The firm's name"
                hint="For a firm that is here already, this makes a new link."
              />
            </Form>
          </Dialog>
          <Dialog
            trigger="Add lists"
            title="Add lists"
            description="A file that has the name of a firm here replaces its list."
          >
            <Form action={addStudyListsAction} hidden={hidden} submit="Add them">
              <ListsField />
            </Form>
          </Dialog>
        </>
      }
    >
      {study.firms.length === 0 ? (
        <EmptyState title="No lists yet" />
      ) : (
        <DataTable
          label="The lists"
          rows={study.firms}
          rowKey={({ id }) => id}
          columns={[
            {
              header: "Firm",
              cell: ({ name, fileName, reading }) => (
                <>
                  <TwoLines name={name} detail={fileName ?? "Has not sent its list yet"} />
                  {reading && isSettledReading(reading) && <Remarks reading={reading} />}
                </>
              ),
            },
            {
              header: "Rows used",
              kind: "figure",
              cell: ({ reading }) =>
                reading?.rows ? `${formats.number(reading.used)} of ${formats.number(reading.rows)}` : "–",
            },
            {
              header: "Actions",
              kind: "actions",
              cell: (firm) => <FirmActions studyId={study.id} firm={firm} currencyDigits={currencyDigits} />,
            },
          ]}
        />
      )}
    </Card>
  );
}
