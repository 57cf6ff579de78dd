import type { ReactNode } from "react";
import { NoteField, SelectField } from "@/components/form/fields";
import { Form } from "@/components/form/form";
import { LinkButton } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Dialog } from "@/components/ui/dialog";
import type { Responses } from "@/lib/server/books/disputes/responses";
import type { Books } from "@/lib/settlement/books";
import { DISPUTABLE_LINES } from "@/lib/settlement/disputes";
import type { Formats } from "@/lib/text/format";
import { acceptStatementAction, raiseDisputeAction } from "../../disputes/actions";

export function ResponseCard({
  books,
  responses,
  formats,
  isManager,
}: {
  books: Books;
  responses: Responses;
  formats: Formats;
  isManager: boolean;
}): ReactNode {
  const { reviewEndsOn, isOpen, disputes } = responses;
  const acceptance = responses.acceptances.at(0);
  const isDisputed = disputes.some((dispute) => dispute.isOpen);
  if (!reviewEndsOn || (!isOpen && !acceptance && !isDisputed)) return null;

  const hidden = { settlementId: books.settlementId, carrierId: books.lines[0].carrierId };
  const [title, description] = isDisputed
    ? ["This statement is disputed", "The thread is between this carrier and the admin."]
    : acceptance
      ? ["This statement is accepted", `By ${acceptance.acceptedBy}, on ${formats.moment(acceptance.acceptedAt)}.`]
      : books.status === "final"
        ? [
            "This statement is final",
            `A manager can still accept it or dispute a line until ${formats.day(reviewEndsOn)}. Its payments stand, and any change would come as a correction.`,
          ]
        : ["Is this statement right?", `A manager can accept it or dispute a line until ${formats.day(reviewEndsOn)}.`];
  const mayAnswer = isManager && isOpen;
  const actions = (
    <>
      {isDisputed && <LinkButton href={`/periods/${books.period.id}/disputes`}>Go to the dispute</LinkButton>}
      {mayAnswer && (
        <Dialog
          trigger="Dispute a line"
          title="Dispute a line"
          description="This opens a thread with the admin. No other member sees it."
        >
          <Form action={raiseDisputeAction} hidden={hidden} submit="Send to the admin">
            <SelectField name="line" label="Which line?" options={Object.entries(DISPUTABLE_LINES)} />
            <NoteField name="message" label="What is wrong with it?" />
          </Form>
        </Dialog>
      )}
      {mayAnswer && !acceptance && (
        <Dialog
          look="primary"
          trigger="Accept"
          title="Accept this statement"
          description={
            isDisputed
              ? "This also withdraws your open disputes on this period."
              : "The admin sees that you agree with these figures."
          }
        >
          <Form action={acceptStatementAction} hidden={hidden} submit="Accept statement" />
        </Dialog>
      )}
    </>
  );
  return <Card title={title} description={description} actions={actions} />;
}
