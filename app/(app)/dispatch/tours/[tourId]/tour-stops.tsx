import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import type { StopStep } from "@/lib/dispatch/cargo";
import { minuteOf } from "@/lib/routing/clock";
import type { WallTime } from "@/lib/routing/types";
import type { TourSheet } from "@/lib/server/periods/dispatch/get-tour";
import type { TourView } from "@/lib/server/periods/dispatch/tour-views";
import { describeWindow } from "@/lib/settlement/orders/reported-orders";
import type { Formats } from "@/lib/text/format";
import { onWeekday } from "../../tour-parts";

export interface TourStop {
  place: string;
  start: WallTime;
  end: WallTime;
  /** The driving and the pauses on the way there, in minutes. */
  driving: number;
  pauses: { start: WallTime; minutes: number }[];
  work: { step: StopStep; loads: TourView["loads"] }[];
}

/** A shorter wait is no break under any rule. */
const SHORTEST_PAUSE = 15;

/** One stop for as long as the truck stays at a place. The last is the way home. */
export function stopsOnSheet({ steps, loads, depot, backAt }: TourView): TourStop[] {
  const stops: TourStop[] = [];
  let way: Pick<TourStop, "driving" | "pauses"> = { driving: 0, pauses: [] };
  for (const [at, step] of steps.entries()) {
    const since = steps[at - 1]?.end ?? step.start;
    const idle = minuteOf(step.start) - minuteOf(since);
    if (idle >= SHORTEST_PAUSE) way.pauses.push({ start: since, minutes: idle });
    if (step.kind === "drive") {
      way.driving += minuteOf(step.end) - minuteOf(step.start);
      continue;
    }
    const work = { step, loads: loads.filter(({ haul }) => haul === step.order) };
    const last = stops.at(-1);
    if (last?.place === step.place && way.pauses.length === 0)
      Object.assign(last, { end: step.end, work: [...last.work, work] });
    else stops.push({ place: step.place, start: step.start, end: step.end, ...way, work: [work] });
    way = { driving: 0, pauses: [] };
  }
  return way.driving > 0 ? [...stops, { place: depot, start: backAt, end: backAt, ...way, work: [] }] : stops;
}

function lasting(minutes: number): string {
  return [minutes >= 60 && `${Math.floor(minutes / 60)} h`, minutes % 60 > 0 && `${minutes % 60} min`]
    .filter(Boolean)
    .join(" ");
}

function Way({ stop: { driving, pauses }, formats }: { stop: TourStop; formats: Formats }): ReactNode {
  const parts = [
    ...(driving > 0 ? [`Drive ${lasting(driving)}`] : []),
    ...pauses.map(
      ({ start, minutes }) =>
        `${minutes >= 600 ? "Rest" : "Pause"} ${lasting(minutes)} from ${onWeekday(start, formats)}`,
    ),
  ];
  return (
    parts.length > 0 && <p className="bg-slate-50 px-4 py-1.5 text-xs text-slate-600 sm:px-5">{parts.join(" · ")}</p>
  );
}

export function TourStops({ sheet, formats }: { sheet: TourSheet; formats: Formats }): ReactNode {
  const { tour, docks, windows, stranded } = sheet;
  return (
    <ol aria-label="Stops" className="divide-y divide-slate-100 border-t border-slate-200">
      {stopsOnSheet(tour).map((stop, index) => (
        <li key={index} className="break-inside-avoid">
          <Way stop={stop} formats={formats} />
          <div className="grid gap-x-6 gap-y-1 px-4 py-3 sm:grid-cols-[9rem_1fr] sm:px-5">
            <p className="font-medium text-slate-900 tabular-nums">{onWeekday(stop.start, formats)}</p>
            <div className="min-w-0 space-y-2 wrap-anywhere">
              <p className="font-semibold text-slate-900">
                {stop.work.length === 0 && "Back at "}
                {docks.at(stop.place).name}
              </p>
              {stop.work.flatMap(({ step, loads }) =>
                loads.map((load) => {
                  const isPickup = step.kind === "pickup";
                  const { address, contact } = docks.at(step.place, load.owner.id);
                  const [from, until] = (["From", "Until"] as const).map(
                    (end) => windows.get(step.order)?.[`${step.kind}${end}`] ?? null,
                  );
                  return (
                    <div key={`${step.kind} ${load.id}`}>
                      <p>
                        {isPickup ? "Load" : "Unload"} <strong>{formats.pallets(load.taken ?? load.pallets)}</strong> of{" "}
                        {load.owner.name}
                        {load.reference && `, order ${load.reference}`}
                        {isPickup && `, for ${docks.at(load.to).name}`}{" "}
                        {load.taken !== null && load.taken !== load.pallets && (
                          <Badge>{formats.number(load.pallets)} planned</Badge>
                        )}
                        {isPickup && stranded.includes(load.id) && (
                          <Badge tone="bad">No truck brings it here yet</Badge>
                        )}
                      </p>
                      <p className="text-xs text-slate-600">
                        {[
                          address,
                          contact || docks.dispatcherOf(load.owner.id),
                          `Start ${describeWindow(from, until, formats)}`,
                        ]
                          .filter(Boolean)
                          .join(" · ")}
                      </p>
                    </div>
                  );
                }),
              )}
            </div>
          </div>
        </li>
      ))}
    </ol>
  );
}
