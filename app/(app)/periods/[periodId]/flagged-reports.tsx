import type { ReactNode } from "react";
import { CheckField } from "@/components/form/fields";
import { Notice } from "@/components/ui/notice";
import type { FlaggedReport } from "@/lib/server/books/approvals/open-flags";

export function FlaggedReports({ title, reports }: { title: string; reports: FlaggedReport[] }): ReactNode {
  if (reports.length === 0) return null;
  return (
    <Notice tone="warning" title={title}>
      {reports.map(({ carrierId, name, flags }) => (
        <p key={carrierId}>
          <strong className="font-medium">{name}.</strong> {flags.join(" ")}
        </p>
      ))}
    </Notice>
  );
}

/** For a form that would pass flagged reports. */
export function ConfirmFlags({ reports }: { reports: FlaggedReport[] }): ReactNode {
  if (reports.length === 0) return null;
  return (
    <>
      <FlaggedReports title="A wrong figure is paid for by the other members" reports={reports} />
      <CheckField name="acceptFlags" label="I have checked these figures, and they are right" />
    </>
  );
}
