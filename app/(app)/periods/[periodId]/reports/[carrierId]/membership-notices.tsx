import type { ReactNode } from "react";
import { Notice } from "@/components/ui/notice";
import { countDays } from "@/lib/base/dates";
import type { ReportView } from "@/lib/server/periods/reports/get-report";
import { type Formats, count } from "@/lib/text/format";

const MOST_LISTED = 50;

/** For a member that joins or leaves during the period. */
export function MembershipNotices({ report, formats }: { report: ReportView; formats: Formats }): ReactNode {
  const { ownDays, period, leftOut, carrier } = report;
  if (countDays(ownDays) === countDays(period)) return null;
  const membership = `In this period, ${carrier.name} is a member from ${formats.day(ownDays.startsOn)} to ${formats.day(ownDays.endsOn)}.`;
  if (leftOut.length === 0) return <Notice>{membership} Report only the freight and costs of those days.</Notice>;
  return (
    <Notice tone="warning" title={`${count(leftOut.length, "row is", "rows are")} left out`}>
      <p>{membership} Freight on other days stays in the report, but does not count. Leave out its costs too.</p>
      <ul className="list-disc pl-4">
        {leftOut.slice(0, MOST_LISTED).map(({ date, origin, destination, trips, pallets }, index) => (
          <li key={index}>
            {date && formats.day(date)}, {origin} to {destination}:{" "}
            {pallets === null ? count(trips, "full truck") : formats.pallets(pallets)}
          </li>
        ))}
      </ul>
      {leftOut.length > MOST_LISTED && <p>These are the first {MOST_LISTED}. Export the lanes to see every day.</p>}
    </Notice>
  );
}
