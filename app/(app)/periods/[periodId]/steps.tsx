import clsx from "clsx";
import { Check } from "lucide-react";
import type { ReactNode } from "react";
import type { PeriodDesk } from "@/lib/server/workflows/overviews/get-period-desk";
import { isSettled } from "@/lib/settlement/calendar";

const STEPS = ["Approve reports", "Compute draft", "Publish", "Finalise"];

function stepsDone({ period, reports, settlement }: PeriodDesk): number {
  if (isSettled(period)) return 4;
  if (settlement && !settlement.stale) return settlement.status === "published" ? 3 : 2;
  return reports.length > 0 && reports.every((report) => report.state === "approved" || report.estimate !== null)
    ? 1
    : 0;
}

export function Steps({ desk }: { desk: PeriodDesk }): ReactNode {
  const done = stepsDone(desk);
  return (
    <ol aria-label="Steps" className="grid grid-cols-4 gap-2">
      {(desk.terms?.basis === "record" ? STEPS.with(0, "Close the record") : STEPS).map((step, index) => (
        <li
          key={step}
          aria-current={index === done ? "step" : undefined}
          className={clsx(
            "flex gap-1.5 border-t-4 pt-2 text-xs font-medium sm:text-sm",
            index < done
              ? "border-brand-600 text-brand-800"
              : index === done
                ? "border-brand-300 text-slate-900"
                : "border-slate-200 text-slate-600",
          )}
        >
          {index < done ? (
            <Check role="img" aria-label="Done:" className="size-4 shrink-0 sm:mt-0.5" />
          ) : (
            <span>{index + 1}.</span>
          )}
          {step}
        </li>
      ))}
    </ol>
  );
}
