"use client";

import { useMemo, useState, type ReactNode } from "react";
import { EMPTY, LOADED, MapDrawing, RunKey } from "@/components/map/map-drawing";
import { unpackRuns } from "@/components/map/packed-runs";
import { useFormats } from "@/components/shell/format-context";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { DataTable } from "@/components/ui/table";
import { segmentClass, SEGMENTS } from "@/components/ui/tabs";
import type { Day } from "@/lib/base/dates";
import type { MapFrame } from "@/lib/maps/project-map";

/** More lines than this make a tangle, so the busiest come first and the rest on request. */
const BUSIEST = 120;
const MOST_ROWS = 300;

interface PlanMapProps {
  frame: MapFrame;
  /** Both from `packRuns`. */
  alone: string;
  together: string;
  names: Record<string, string>;
  isOwn: boolean;
  /** Set where `together` holds one day's trucks. */
  day?: Day;
}

export function PlanMap({ frame, names, isOwn, day, alone, together }: PlanMapProps): ReactNode {
  const formats = useFormats();
  const [side, setSide] = useState<"alone" | "together">("together");
  const [shows, setShows] = useState({ loaded: true, empty: true, all: false });
  const [focus, setFocus] = useState("");

  const pictures = useMemo(() => ({ alone: unpackRuns(alone), together: unpackRuns(together) }), [alone, together]);
  const matching = pictures[side].filter(
    (run) => shows[run.pallets === null ? "empty" : "loaded"] && ["", run.origin, run.destination].includes(focus),
  );
  const runs = shows.all ? matching : matching.slice(0, BUSIEST);
  const mostTrucks = [...(day ? [] : pictures.alone), ...pictures.together].reduce(
    (most, run) => Math.max(most, run.trucks),
    1,
  );
  const unplaced = Object.keys(names).length - frame.places.length;
  const toggle = (key: keyof typeof shows, label: ReactNode): ReactNode => (
    <label className="flex items-center gap-1.5">
      <input
        type="checkbox"
        checked={shows[key]}
        onChange={() => setShows({ ...shows, [key]: !shows[key] })}
        className="accent-brand-700 size-4"
      />
      {label}
    </label>
  );
  const descriptions = isOwn
    ? { alone: "The trucks you would run for your own freight.", together: "The trucks you run in the alliance." }
    : { alone: "The trucks the members would run, each for itself.", together: "The trucks the alliance runs." };

  return (
    <Card
      title="Map"
      description={
        day ? `The loaded trucks that leave on ${formats.day(day)}. Empty runs have no dates.` : descriptions[side]
      }
      flush
      actions={
        !day && (
          <div role="group" aria-label="Picture" className={SEGMENTS}>
            {(["alone", "together"] as const).map((one) => (
              <button
                key={one}
                type="button"
                aria-pressed={side === one}
                onClick={() => setSide(one)}
                className={segmentClass(side === one)}
              >
                {one === "alone" ? "Alone" : "Together"}
              </button>
            ))}
          </div>
        )
      }
    >
      <div className="flex flex-wrap items-center gap-x-5 gap-y-2 px-4 pb-3 sm:px-5">
        <select
          aria-label="Terminal"
          value={focus}
          onChange={({ target }) => setFocus(target.value)}
          className="control sm:w-52"
        >
          <option value="">All terminals</option>
          {Object.entries(names)
            .sort((a, b) => a[1].localeCompare(b[1], "en"))
            .map(([code, name]) => (
              <option key={code} value={code}>
                {name === code ? code : `${name} (${code})`}
              </option>
            ))}
        </select>
        {toggle(
          "loaded",
          <>
            <RunKey colour={LOADED} /> Loaded
          </>,
        )}
        {toggle(
          "empty",
          <>
            <RunKey colour={EMPTY} dashed /> Empty
          </>,
        )}
        {frame.places.some(({ kind }) => kind !== "terminal") && (
          <span className="flex items-center gap-2">
            <span aria-hidden className="size-2.5 rotate-45 bg-[#8b5cb8]" />
            Freight can change truck
          </span>
        )}
        {matching.length > BUSIEST &&
          toggle("all", `Show all ${formats.number(matching.length)}, not just the ${BUSIEST} busiest`)}
      </div>
      <div className="grid border-t border-slate-200 xl:grid-cols-[1fr_23rem]">
        <MapDrawing {...{ frame, runs, mostTrucks, focus }} onFocus={setFocus} />
        <div className="relative h-80 border-slate-200 xl:h-auto xl:border-l">
          <div
            role="group"
            aria-label="List of runs"
            tabIndex={0}
            className="absolute inset-0 -mt-px overflow-y-auto -outline-offset-2"
          >
            {runs.length === 0 ? (
              <EmptyState title="No runs to show" />
            ) : (
              <DataTable
                label="Runs on the map"
                rows={runs.slice(0, MOST_ROWS)}
                rowKey={(_, index) => index}
                columns={[
                  { header: "Run", cell: ({ origin, destination }) => `${names[origin]} → ${names[destination]}` },
                  { header: "Trucks", kind: "figure", cell: ({ trucks }) => formats.number(trucks) },
                  {
                    header: "Pallets",
                    kind: "figure",
                    cell: ({ pallets }) =>
                      pallets === null ? <span className="text-amber-800">empty</span> : formats.number(pallets),
                  },
                ]}
              />
            )}
            {runs.length > MOST_ROWS && (
              <p className="p-4 text-slate-600">These are the {MOST_ROWS} busiest. Choose a terminal to see others.</p>
            )}
          </div>
        </div>
      </div>
      <p className="border-t border-slate-200 px-4 py-2 text-xs text-slate-600 sm:px-5">
        Thicker lines carry more trucks, and each bows to the right of the way it runs.{" "}
        {frame.basemap
          ? "Basemap: Natural Earth and the US Census Bureau."
          : "The terminals have no coordinates, so they stand in a circle."}{" "}
        {unplaced > 0 && `Terminals without coordinates (${unplaced}) are in the table only.`}
      </p>
    </Card>
  );
}
