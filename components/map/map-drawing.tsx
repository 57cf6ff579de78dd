import { Minus, Plus } from "lucide-react";
import { useRef, useState, type KeyboardEvent, type PointerEvent, type ReactNode } from "react";
import { Button } from "@/components/ui/button";
import type { MapFrame, MapPlace } from "@/lib/maps/project-map";

export interface MapRun {
  origin: string;
  destination: string;
  km: number;
  trucks: number;
  /** Null on an empty run. */
  pallets: number | null;
}

export const LOADED = "#0b6f67";
export const EMPTY = "#c2610c";
const WIDTHS = [0.8, 1.5, 2.4, 3.6, 5];
const MOST_ZOOM = 16;
const MOST_LABELS = 28;
const ARROWS: Record<string, [number, number]> = {
  ArrowLeft: [1, 0],
  ArrowRight: [-1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

/** Bows to the right of the way it runs, so that the two directions of a link do not cover each other. */
function arc(from: MapPlace, to: MapPlace): string {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  return `M${from.x} ${from.y}Q${(from.x + dx / 2 - dy * 0.12).toFixed(1)} ${(from.y + dy / 2 + dx * 0.12).toFixed(1)} ${to.x} ${to.y}`;
}

/** Runs of one kind and thickness share one path, so that a thousand of them pan as smoothly as ten. */
function strokes(runs: MapRun[], places: Map<string, MapPlace>, mostTrucks: number): ReactNode {
  const paths = new Map<string, { isEmpty: boolean; width: number; d: string }>();
  for (const { origin, destination, trucks, pallets } of runs) {
    const [from, to] = [places.get(origin), places.get(destination)];
    if (!from || !to) continue;
    const width = WIDTHS[Math.min(WIDTHS.length - 1, Math.floor(Math.sqrt(trucks / mostTrucks) * WIDTHS.length))];
    const key = `${pallets === null} ${width}`;
    paths.set(key, { isEmpty: pallets === null, width, d: (paths.get(key)?.d ?? "") + arc(from, to) });
  }
  return [...paths]
    .sort()
    .map(([key, { isEmpty, width, d }]) => (
      <path
        key={key}
        d={d}
        fill="none"
        stroke={isEmpty ? EMPTY : LOADED}
        strokeWidth={width}
        strokeOpacity={0.6}
        strokeDasharray={isEmpty ? "6 4" : undefined}
        vectorEffect="non-scaling-stroke"
      />
    ));
}

/** The busiest places get their names, above them or else below, as far as these do not run into each other. */
function labelled(places: MapPlace[], unit: number): MapPlace[] {
  const kept: MapPlace[] = [];
  const clash = (a: MapPlace, b: MapPlace): boolean =>
    Math.abs(a.y - b.y) < 15 * unit && Math.abs(a.x - b.x) < 3.6 * unit * (a.name.length + b.name.length + 2);
  for (const place of places) {
    const spots = [-10, 19].map((offset) => ({ ...place, y: place.y + offset * unit }));
    const free = spots.find((spot) => !kept.some((other) => clash(spot, other)));
    if (free && kept.length < MOST_LABELS) kept.push(free);
  }
  return kept;
}

interface MapDrawingProps {
  frame: MapFrame;
  runs: MapRun[];
  /** The busiest run of either picture, so that both are drawn to one scale. */
  mostTrucks: number;
  focus: string;
  onFocus: (code: string) => void;
}

export function MapDrawing({ frame, runs, mostTrucks, focus, onFocus }: MapDrawingProps): ReactNode {
  const { width, height, basemap } = frame;
  const [{ x, y, zoom }, setView] = useState({ x: 0, y: 0, zoom: 1 });
  const [pixels, setPixels] = useState(width);
  const dragged = useRef(0);
  const unit = width / pixels / zoom;

  function move(left: number, top: number, to = zoom): void {
    const within = (value: number, size: number): number => Math.max(0, Math.min(size - size / to, value));
    setView({ x: within(left, width), y: within(top, height), zoom: to });
  }
  function zoomBy(factor: number): void {
    const to = Math.max(1, Math.min(MOST_ZOOM, zoom * factor));
    move(x + (width / zoom - width / to) / 2, y + (height / zoom - height / to) / 2, to);
  }
  const last = useRef({ x: 0, y: 0 });
  function drag({ buttons, clientX, clientY, type }: PointerEvent): void {
    const [dx, dy] = [clientX - last.current.x, clientY - last.current.y];
    last.current = { x: clientX, y: clientY };
    if (type === "pointerdown") dragged.current = 0;
    else if (buttons === 1) {
      dragged.current += Math.hypot(dx, dy);
      move(x - dx * unit, y - dy * unit);
    }
  }
  function pan(event: KeyboardEvent): void {
    if (!(event.key in ARROWS)) return;
    event.preventDefault();
    move(x - ARROWS[event.key][0] * 60 * unit, y - ARROWS[event.key][1] * 60 * unit);
  }
  function measure(element: HTMLDivElement): () => void {
    const observer = new ResizeObserver(() => setPixels(element.clientWidth || width));
    observer.observe(element);
    return () => observer.disconnect();
  }

  const trucks = new Map<string, number>();
  for (const run of runs)
    for (const code of [run.origin, run.destination]) trucks.set(code, (trucks.get(code) ?? 0) + run.trucks);
  const rank = ({ code, kind }: MapPlace): number =>
    (code === focus ? 2e9 : kind !== "terminal" ? 1e9 : 0) + (trucks.get(code) ?? 0);
  const isInView = (place: MapPlace): boolean =>
    place.x > x && place.x < x + width / zoom && place.y > y && place.y < y + height / zoom;
  const places = frame.places.filter((place) => rank(place) > 0 && isInView(place)).sort((a, b) => rank(b) - rank(a));
  const anchorAt = (at: number): "start" | "middle" | "end" =>
    at - x < 40 * unit ? "start" : x + width / zoom - at < 40 * unit ? "end" : "middle";
  const hairline = { fill: "none", strokeWidth: 1, vectorEffect: "non-scaling-stroke" };

  return (
    <div ref={measure} className="relative bg-[#e3edf4]">
      <svg
        role="img"
        aria-label="Map of the runs that are listed with it. Zoom with the buttons, and move with the arrow keys."
        tabIndex={0}
        viewBox={`${x} ${y} ${width / zoom} ${height / zoom}`}
        onPointerDown={drag}
        onPointerMove={drag}
        onKeyDown={pan}
        className={`block w-full -outline-offset-2 select-none ${zoom > 1 ? "cursor-grab touch-none" : ""}`}
      >
        {basemap ? (
          <>
            <path d={basemap.land} fill="#fbfaf7" />
            <path d={basemap.states} stroke="#dfe3e8" {...hairline} />
            <path d={basemap.borders} stroke="#c3cad4" {...hairline} />
          </>
        ) : (
          <rect width={width} height={height} fill="#fbfaf7" />
        )}
        {strokes(runs, new Map(frame.places.map((place) => [place.code, place])), mostTrucks)}
        {places.toReversed().map(({ code, name, kind, x, y }) => (
          <g
            key={code}
            transform={`translate(${x} ${y}) scale(${unit})`}
            onClick={() => dragged.current < 5 && onFocus(code === focus ? "" : code)}
            className="cursor-pointer"
          >
            <title>{name}</title>
            <circle r={9} fill="transparent" />
            {kind === "terminal" ? (
              <circle r={code === focus ? 6 : 3} fill="#0f1f2e" stroke="#fff" />
            ) : (
              <path d="M0-8 8 0 0 8-8 0Z" fill="#8b5cb8" stroke="#fff" strokeWidth={1.5} />
            )}
          </g>
        ))}
        {labelled(places, unit).map(({ code, name, x, y }) => (
          <text
            key={code}
            x={x}
            y={y}
            fontSize={12 * unit}
            fontWeight={500}
            textAnchor={anchorAt(x)}
            fill="#0f1f2e"
            stroke="#fbfaf7"
            strokeWidth={3 * unit}
            paintOrder="stroke"
            pointerEvents="none"
          >
            {name}
          </text>
        ))}
      </svg>
      <div className="absolute bottom-2 left-2 flex gap-1">
        <Button aria-label="Zoom in" disabled={zoom === MOST_ZOOM} onClick={() => zoomBy(2)} className="w-9 px-0!">
          <Plus aria-hidden />
        </Button>
        <Button aria-label="Zoom out" disabled={zoom === 1} onClick={() => zoomBy(0.5)} className="w-9 px-0!">
          <Minus aria-hidden />
        </Button>
      </div>
    </div>
  );
}

export function RunKey({ colour, dashed }: { colour: string; dashed?: boolean }): ReactNode {
  return (
    <span
      aria-hidden
      className="inline-block w-5 border-t-[3px] align-middle"
      style={{ borderColor: colour, borderStyle: dashed ? "dotted" : "solid" }}
    />
  );
}
