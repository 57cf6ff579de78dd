import type { ReactNode } from "react";
import type { CalendarPeriod } from "@/lib/server/periods/list-periods";
import type { ReportState } from "@/lib/server/periods/reports/find-report";
import { listOf } from "@/lib/text/format";
import { isDue } from "../words/wording";
import { REPORT_LABELS } from "./status";

const COLOURS: Record<ReportState, string> = {
  approved: "bg-brand-600",
  submitted: "bg-sky-400",
  draft: "bg-slate-200",
  returned: "bg-amber-400",
  missing: "bg-slate-200",
};

/** A segment for each member's report, and in words whose is still out. */
export function ReportProgress({ reports }: Pick<CalendarPeriod, "reports">): ReactNode {
  const names = (wanted: (state: ReportState) => boolean): string =>
    listOf(
      reports
        .filter(({ state, isEstimated }) => wanted(state) && !(isEstimated && isDue(state)))
        .map(({ name }) => name),
    );
  const [missing, waiting] = [names(isDue), names((state) => state === "submitted")];
  const estimated = listOf(
    reports.filter(({ state, isEstimated }) => isEstimated && isDue(state)).map(({ name }) => name),
  );
  const order = Object.keys(COLOURS);
  return (
    <div className="space-y-1.5">
      <div aria-hidden className="flex h-2 max-w-xs gap-px overflow-hidden rounded-full">
        {reports
          .toSorted((a, b) => order.indexOf(a.state) - order.indexOf(b.state))
          .map(({ carrierId, name, state }) => (
            <span
              key={carrierId}
              title={`${name}: ${REPORT_LABELS[state][0]}`}
              className={`flex-1 ${COLOURS[state]}`}
            />
          ))}
      </div>
      {reports.length === 0 && <p className="text-slate-600">No carrier is a member on these dates.</p>}
      {missing && (
        <p>
          <span className="font-medium text-red-800">Missing:</span> {missing}
        </p>
      )}
      {waiting && (
        <p>
          <span className="font-medium text-sky-800">To approve:</span> {waiting}
        </p>
      )}
      {estimated && (
        <p>
          <span className="font-medium text-amber-800">Estimated:</span> {estimated}
        </p>
      )}
      {reports.length > 0 && !missing && !estimated && !waiting && (
        <p className="text-slate-600">All {reports.length} reports are approved.</p>
      )}
    </div>
  );
}
