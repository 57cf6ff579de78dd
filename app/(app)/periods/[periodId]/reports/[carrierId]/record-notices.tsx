import type { ReactNode } from "react";
import Link from "next/link";
import { Form, Submit } from "@/components/form/form";
import { Notice } from "@/components/ui/notice";
import type { ReportView } from "@/lib/server/periods/reports/get-report";
import { recordPath } from "@/lib/web/paths";
import { fillReportAction } from "./actions";

/** What the record of tours means for this report. Overseers see its differences among the flags. */
export function RecordNotices({ report }: { report: ReportView }): ReactNode {
  const { period, carrier, version, differences } = report;
  if (report.basis === "record")
    return (
      <Notice title="This report fills itself from the record">
        There is nothing to type here. Confirm your loads, and claim any other cost,{" "}
        <Link prefetch={false} href={recordPath(period.id)} className="link">
          on the record
        </Link>
        .
      </Notice>
    );
  if (report.state === "missing" && report.hasRecord)
    return <Notice>The freight and the distances below are those on the record of tours.</Notice>;
  return (
    differences.length > 0 &&
    report.flags.length === 0 && (
      <Notice tone="warning" title="This report differs from the record of tours, and the admin will see that">
        {differences.map((difference) => (
          <p key={difference}>{difference}</p>
        ))}
        {report.canEdit && report.hasRecord && (
          <Form action={fillReportAction} hidden={{ periodId: period.id, carrierId: carrier.id, version }}>
            <Submit look="secondary">Take the freight and distances from the record</Submit>
          </Form>
        )}
      </Notice>
    )
  );
}
