import type { ReactNode } from "react";
import { UploadLabel, RemoveDialog } from "@/components/form/dialogs";
import { FileField } from "@/components/form/fields";
import { Form } from "@/components/form/form";
import { Card } from "@/components/ui/card";
import { Dialog } from "@/components/ui/dialog";
import { DataTable } from "@/components/ui/table";
import { isDue } from "@/components/words/wording";
import type { Actor } from "@/lib/server/core/access";
import { MAX_EVIDENCE_MB } from "@/lib/server/periods/reports/evidence";
import type { ReportView } from "@/lib/server/periods/reports/get-report";
import { isSettled } from "@/lib/settlement/calendar";
import type { Formats } from "@/lib/text/format";
import { addEvidenceAction, removeEvidenceAction } from "./actions";

export function EvidenceCard({
  report,
  actor,
  formats,
}: {
  report: ReportView;
  actor: Actor;
  formats: Formats;
}): ReactNode {
  const { evidence, period, carrier } = report;
  const mayAdd = actor.role !== "auditor" && (!isSettled(period) || report.isEstimated);
  const mayRemove = mayAdd && !isSettled(period) && (actor.role === "admin" || isDue(report.state));
  if (!mayAdd && evidence.length === 0) return null;
  return (
    <Card
      title="Evidence"
      description="Optional: invoices, toll statements or a list from your system, for the admin to check the figures against."
      actions={
        mayAdd && (
          <Dialog trigger={<UploadLabel>Attach a file</UploadLabel>} title="Attach a file">
            <Form
              action={addEvidenceAction}
              hidden={{ periodId: period.id, carrierId: carrier.id }}
              submit="Attach"
              maxMegabytes={MAX_EVIDENCE_MB}
            >
              <FileField name="file" label="File" hint={`Of any kind, up to ${MAX_EVIDENCE_MB} MB.`} accept="" />
            </Form>
          </Dialog>
        )
      }
      flush
    >
      {evidence.length > 0 && (
        <DataTable
          label="Evidence"
          rows={evidence}
          rowKey={({ id }) => id}
          columns={[
            {
              header: "File",
              cell: ({ id, fileName }) => (
                <a href={`/api/v1/evidence/${id}`} download className="link wrap-anywhere">
                  {fileName}
                </a>
              ),
            },
            { header: "Size", kind: "figure", cell: ({ size }) => `${formats.number(Math.ceil(size / 1024))} KB` },
            mayRemove && {
              header: "Actions",
              kind: "actions",
              cell: ({ id, fileName }) => (
                <RemoveDialog title={`Remove ${fileName}`} action={removeEvidenceAction} hidden={{ evidenceId: id }} />
              ),
            },
          ]}
        />
      )}
    </Card>
  );
}
