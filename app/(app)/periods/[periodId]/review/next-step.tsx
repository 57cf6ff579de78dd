import type { ReactNode } from "react";
import { CheckField, NoteField } from "@/components/form/fields";
import { Form } from "@/components/form/form";
import { LinkButton } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { Notice } from "@/components/ui/notice";
import type { Responses } from "@/lib/server/books/disputes/responses";
import type { Review } from "@/lib/server/books/settlements/get-review";
import { listOf } from "@/lib/text/format";
import { ConfirmFlags, FlaggedReports } from "../flagged-reports";
import { finaliseSettlementAction, publishSettlementAction } from "./actions";

/** The admin's one next move. */
export function NextStep({
  review: { books, settlementId, flagged, invoicing, leavers },
  responses,
}: {
  review: Review;
  responses: Responses;
}): ReactNode {
  if (books.status === "final") return null;
  if (books.stale)
    return (
      <LinkButton look="primary" href={`/periods/${books.period.id}`}>
        Go to the period
      </LinkButton>
    );
  if (books.status === "draft") {
    return (
      <Dialog
        key="publish"
        look="primary"
        trigger="Publish to members"
        title="Publish to members"
        description="Each member will see its own statement, marked as in review. You can still correct the inputs and run again."
      >
        <Form action={publishSettlementAction} hidden={{ settlementId }} submit="Publish">
          <ConfirmFlags reports={flagged} />
        </Form>
      </Dialog>
    );
  }
  const disputing = [
    ...new Set(responses.disputes.filter(({ isOpen }) => isOpen).map(({ carrierName }) => carrierName)),
  ];
  const effect = invoicing?.form
    ? "The invoices are issued, and the payments become due with their tax."
    : books.revision > 1
      ? "The differences are carried into the next open period."
      : "The payments become due.";
  const losers = books.lines.filter((line) => line.share < 0n).map((line) => line.name);
  return (
    <Dialog
      key="finalise"
      look="primary"
      trigger="Finalise"
      title="Finalise this period"
      description={`${effect} These figures can never be changed again, only corrected by a new revision.`}
    >
      <Form action={finaliseSettlementAction} hidden={{ settlementId }} submit="Finalise for good">
        <FlaggedReports title="These reports still look out of line" reports={flagged} />
        {responses.isOpen && responses.acceptances.length < books.lines.length && (
          <Notice>Not every member has accepted, and the time to review has not run out.</Notice>
        )}
        {disputing.length > 0 && (
          <NoteField
            name="overrideReason"
            label="Why finalise over an open dispute?"
            hint={`Still open: ${listOf(disputing)}. The reason is kept with the settlement and in the audit log.`}
          />
        )}
        {books.revision > 1 && (
          <CheckField
            name="settleNow"
            label={
              invoicing?.form ? "Set the differences off against open payments" : "Settle the differences now instead"
            }
            defaultChecked={leavers.length > 0}
            hint={`${invoicing?.form ? "This leaves one amount to pay." : "They get payments of their own, which are set off against those still open."}${leavers.length > 0 ? ` It closes the account of ${listOf(leavers)}, no longer a member.` : ""}`}
          />
        )}
        {losers.length > 0 && (
          <CheckField name="acceptLoss" label={`I confirm that ${listOf(losers)} will pay more than alone`} />
        )}
      </Form>
    </Dialog>
  );
}
