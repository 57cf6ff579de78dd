import type { ReactNode } from "react";
import { NoteField } from "@/components/form/fields";
import { Form, Submit } from "@/components/form/form";
import type { Look } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import type { FlaggedReport } from "@/lib/server/books/approvals/open-flags";
import { count } from "@/lib/text/format";
import { approveReportsAction, estimateReportAction, returnReportAction, remindMemberAction } from "./actions";
import { ConfirmFlags } from "./flagged-reports";

interface ApproveProps {
  periodId: string;
  reports: (FlaggedReport & { version: number })[];
  children: string;
}

export function ApproveReports({ periodId, reports, children }: ApproveProps): ReactNode {
  const hidden = {
    periodId,
    reports: JSON.stringify(reports.map(({ carrierId, version }) => ({ carrierId, version }))),
  };
  const flagged = reports.filter(({ flags }) => flags.length > 0);
  if (flagged.length === 0)
    return (
      <Form action={approveReportsAction} hidden={hidden}>
        <Submit>{children}</Submit>
      </Form>
    );
  return (
    <Dialog trigger={children} title={`${count(flagged.length, "report looks", "reports look")} out of line`}>
      <Form action={approveReportsAction} hidden={hidden} submit="Approve all the same">
        <ConfirmFlags reports={flagged} />
      </Form>
    </Dialog>
  );
}

interface SlotProps {
  periodId: string;
  carrierId: string;
  name: string;
  look: Look;
}

export function ReturnReport({ periodId, carrierId, name, look }: SlotProps): ReactNode {
  return (
    <Dialog
      look={look}
      trigger="Return"
      title={`Return the report of ${name}`}
      description="The carrier can then change it and submit it again."
    >
      <Form action={returnReportAction} hidden={{ periodId, carrierId }} submit="Return report">
        <NoteField
          name="reason"
          label="What should be changed?"
          hint="The carrier sees this, so name no other member's figures."
        />
      </Form>
    </Dialog>
  );
}

export function EstimateReport({
  periodId,
  carrierId,
  name,
  look,
  isEstimated,
}: SlotProps & { isEstimated: boolean }): ReactNode {
  const [trigger, title, description] = isEstimated
    ? ["Withdraw estimate", `Withdraw the estimate for ${name}`, "The period then waits for its report again."]
    : [
        "Estimate",
        `Settle ${name} on an estimate`,
        "Its contracts stand in for its lanes, and its planned round trips for its cost. Its statement is marked as estimated, and a correction puts it right once the report is in.",
      ];
  return (
    <Dialog look={look} trigger={trigger} title={title} description={description}>
      <Form
        action={estimateReportAction}
        hidden={{ periodId, carrierId, withdraw: isEstimated ? "on" : undefined }}
        submit={isEstimated ? "Withdraw" : "Use an estimate"}
      />
    </Dialog>
  );
}

export function RemindMember({ periodId, carrierId, name, look }: SlotProps): ReactNode {
  return (
    <Dialog
      look={look}
      trigger="Remind"
      title={`Remind ${name}`}
      description="Its users get a notification that you are waiting for the report."
    >
      <Form action={remindMemberAction} hidden={{ periodId, carrierId }} submit="Send reminder" />
    </Dialog>
  );
}
