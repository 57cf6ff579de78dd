import type { ReactNode } from "react";
import { RemoveDialog } from "@/components/form/dialogs";
import { NoteField } from "@/components/form/fields";
import { Form } from "@/components/form/form";
import { Dialog } from "@/components/ui/dialog";
import type { PeriodDesk } from "@/lib/server/periods/get-period-desk";
import { deletePeriodAction, dropCorrectionAction, startCorrectionAction } from "./actions";

export function PeriodActions({ desk: { period, reports, settlement } }: { desk: PeriodDesk }): ReactNode {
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
  const isUnused = !settlement && reports.every((report) => report.state === "missing");
  return (
    isUnused && (
      <RemoveDialog label="Remove this period" title="Remove this period" action={deletePeriodAction} hidden={hidden} />
    )
  );
}
