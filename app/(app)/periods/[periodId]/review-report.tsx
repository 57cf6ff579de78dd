import type { ReactNode } from "react";
import { NoteField } from "@/components/form/fields";
import { Form, Submit } from "@/components/form/form";
import type { Look } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { approveReportsAction, returnReportAction } from "./actions";

interface ApproveProps {
  periodId: string;
  reports: { carrierId: string; version: number }[];
  children: string;
}

export function ApproveReports({ periodId, reports, children }: ApproveProps): ReactNode {
  const seen = JSON.stringify(reports.map(({ carrierId, version }) => ({ carrierId, version })));
  return (
    <Form action={approveReportsAction} hidden={{ periodId, reports: seen }}>
      <Submit>{children}</Submit>
    </Form>
  );
}

export function ReturnReport({
  periodId,
  carrierId,
  name,
  look,
}: {
  periodId: string;
  carrierId: string;
  name: string;
  look: Look;
}): ReactNode {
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
