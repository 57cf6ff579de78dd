"use client";

import { type ReactNode, useState } from "react";
import type { MapFrame } from "@/lib/maps/project-map";
import { type MapRun, MapDrawing, LOADED, EMPTY, RunKey } from "./map-drawing";

/** Most runs have one truck, and should still be drawn thin. */
const FEWEST_FOR_THICKEST = 6;

export function TourMap({ frame, runs }: { frame: MapFrame; runs: MapRun[] }): ReactNode {
  const [focus, setFocus] = useState("");
  const mostTrucks = runs.reduce((most, { trucks }) => Math.max(most, trucks), FEWEST_FOR_THICKEST);

  return (
    <>
      <MapDrawing {...{ frame, runs, mostTrucks, focus }} onFocus={setFocus} />
      <p className="flex flex-wrap items-center gap-x-5 gap-y-1 border-t border-slate-200 px-4 py-2 text-xs text-slate-600 sm:px-5">
        <span>
          <RunKey colour={LOADED} /> Loaded
        </span>
        <span>
          <RunKey colour={EMPTY} dashed /> Empty
        </span>
        <span className="flex items-center gap-2">
          <span aria-hidden className="size-2 rotate-45 bg-[#8b5cb8]" /> Depot
        </span>
        <span>
          Each line bows to the right of the way it runs.{" "}
          {frame.basemap && "Basemap: Natural Earth and the US Census Bureau."}
        </span>
      </p>
    </>
  );
}
