import type { ReactNode } from "react";
import { RemoveDialog } from "@/components/form/dialogs";
import { CheckField, NoteField } from "@/components/form/fields";
import { Form } from "@/components/form/form";
import { Dialog } from "@/components/ui/dialog";
import type { PeriodDesk } from "@/lib/server/workflows/overviews/get-period-desk";
import { deletePeriodAction, dropCorrectionAction, startCorrectionAction } from "./actions";

export function PeriodActions({ desk: { period, reports } }: { desk: PeriodDesk }): ReactNode {
  const hidden = { periodId: period.id };
  if (period.correctionReason) {
    return (
      <Dialog
        key="drop"
        trigger="Drop the correction"
        title="Drop the correction"
        description="This is possible as long as the period's inputs are as they were settled."
      >
        <Form action={dropCorrectionAction} hidden={hidden} submit="Drop it" />
      </Dialog>
    );
  }
  if (period.status === "final") {
    return (
      <Dialog
        key="start"
        trigger="Start a correction"
        title="Start a correction"
        description="The final settlement and its payments stand. A new revision is computed from the corrected inputs, and its differences are carried into the next open period."
      >
        <Form action={startCorrectionAction} hidden={hidden} submit="Start">
          <NoteField
            name="reason"
            label="Why is it being corrected?"
            hint="Every member sees this, so name no one's figures."
          />
        </Form>
      </Dialog>
    );
  }
  const hasReports = reports.some((report) => report.state !== "missing");
  return (
    !period.wasPublished && (
      <RemoveDialog
        label="Remove this period"
        title="Remove this period"
        description="For a period opened with the wrong dates. This cannot be undone."
        action={deletePeriodAction}
        hidden={hidden}
      >
        {hasReports && (
          <CheckField
            name="withReports"
            label="Delete the members' reports with it"
            hint="Export their lanes and costs first if you want to import them again."
          />
        )}
      </RemoveDialog>
    )
  );
}
