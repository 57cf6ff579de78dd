import { geoAzimuthalEqualArea, geoCentroid } from "d3-geo";
import { Memory } from "@/lib/base/memory";
import type { TerminalKind, Terminal } from "@/lib/network/types";
import { drawBasemap, type Basemap } from "./basemap";

export interface MapPlace {
  code: string;
  name: string;
  kind: TerminalKind;
  x: number;
  y: number;
}

export interface MapFrame {
  width: number;
  height: number;
  /** Null where the terminals have no coordinates, and stand in a circle instead. */
  basemap: Basemap | null;
  places: MapPlace[];
}

type Placed = Omit<Terminal, "owners"> & { name: string };

const ON_SCREEN = [800, 620];
const MARGIN = 50;
/** Keeps terminals that are very close together from zooming in beyond the basemap's detail. */
const LARGEST_SCALE = 20_000;

const BASEMAPS = new Memory<Basemap>(100);

/** Tours can stay within one town, where telling the stops apart matters more than the basemap's detail. */
export const TOWN_SCALE = 200_000;

/** Terminals without coordinates are left off, unless none has any. */
export function projectMap(terminals: Placed[], largestScale = LARGEST_SCALE, [width, height] = ON_SCREEN): MapFrame {
  const size = { width, height };
  const place = ({ code, name, kind }: Placed, [x, y]: number[]): MapPlace => ({
    code,
    name,
    kind,
    x: Math.round(x * 10) / 10,
    y: Math.round(y * 10) / 10,
  });
  const located = terminals.flatMap((terminal) => {
    const { latitude, longitude } = terminal;
    return latitude === null || longitude === null ? [] : [{ terminal, at: [longitude, latitude] as [number, number] }];
  });
  if (located.length < 2) {
    const radius = height / 2 - MARGIN;
    const places = terminals.map((terminal, index) => {
      const angle = (2 * Math.PI * index) / terminals.length;
      return place(terminal, [width / 2 + radius * Math.sin(angle), height / 2 - radius * Math.cos(angle)]);
    });
    return { ...size, basemap: null, places };
  }

  const points = { type: "MultiPoint" as const, coordinates: located.map(({ at }) => at) };
  const [longitude, latitude] = geoCentroid(points);
  const projection = geoAzimuthalEqualArea()
    .rotate([-longitude, -latitude])
    .fitExtent(
      [
        [MARGIN, MARGIN],
        [width - MARGIN, height - MARGIN],
      ],
      points,
    );
  if (!(projection.scale() < largestScale)) projection.scale(largestScale).translate([width / 2, height / 2]);
  return {
    ...size,
    places: located.map(({ terminal, at }) => place(terminal, projection(at) ?? [0, 0])),
    basemap: BASEMAPS.get([longitude, latitude, projection.scale(), projection.translate(), width, height].join(), () =>
      drawBasemap(projection, [longitude, latitude], width, height),
    ),
  };
}
