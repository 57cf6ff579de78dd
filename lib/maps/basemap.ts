import { geoCentroid, geoDistance, geoPath, type GeoProjection } from "d3-geo";
import { feature, mesh } from "topojson-client";
import type { GeometryCollection, Topology } from "topojson-specification";
import { requirePackage } from "@/lib/base/package-folder";

// The basemap is Natural Earth's countries and the US Census Bureau's states, both in the public domain.
// It is projected and cut to size here, so that the browser gets a few short paths and asks no tile server.

/** SVG paths. */
export type Basemap = Record<"land" | "borders" | "states", string>;

type Point = [longitude: number, latitude: number];

/** An island or a stretch of border, with a circle on the globe that holds it. The radius is in radians. */
interface Piece {
  shape: GeoJSON.Polygon | GeoJSON.LineString;
  centre: Point;
  radius: number;
}

const BLEED = 5;

function toPiece(shape: Piece["shape"]): Piece {
  const outline = (shape.type === "Polygon" ? shape.coordinates[0] : shape.coordinates) as Point[];
  const centre = geoCentroid({ type: "MultiPoint", coordinates: outline });
  const radius = outline.reduce((most, point) => Math.max(most, geoDistance(centre, point)), 0);
  // A circle larger than a hemisphere need not hold what lies between the points.
  return { shape, centre, radius: radius < Math.PI / 2 ? radius : Math.PI };
}

function decode(): Record<keyof Basemap, Piece[]> {
  const world = requirePackage<Topology<Record<"land" | "countries", GeometryCollection>>>(
    "world-atlas/countries-50m.json",
  );
  const usa = requirePackage<Topology<{ states: GeometryCollection }>>("us-atlas/states-10m.json");
  const innerLines = (atlas: Topology, areas: GeometryCollection): Piece[] =>
    mesh(atlas, areas, (a, b) => a !== b).coordinates.map((coordinates) =>
      toPiece({ type: "LineString", coordinates }),
    );
  return {
    land: feature(world, world.objects.land)
      .features.flatMap(({ geometry }) => (geometry as GeoJSON.MultiPolygon).coordinates)
      .map((coordinates) => toPiece({ type: "Polygon", coordinates })),
    borders: innerLines(world, world.objects.countries),
    states: innerLines(usa, usa.objects.states),
  };
}

let pieces: ReturnType<typeof decode> | undefined;

/** For an azimuthal equal-area projection about `centre`. Only what can reach into the frame is projected. */
export function drawBasemap(projection: GeoProjection, centre: Point, width: number, height: number): Basemap {
  const [x, y] = projection.translate();
  const farthest = Math.hypot(Math.max(x, width - x) + BLEED, Math.max(y, height - y) + BLEED);
  const reach = 2 * Math.asin(Math.min(1, farthest / (2 * projection.scale())));
  const path = geoPath(
    projection.clipExtent([
      [-BLEED, -BLEED],
      [width + BLEED, height + BLEED],
    ]),
  ).digits(1);
  const draw = (layer: Piece[]): string => {
    const near = layer.filter((piece) => geoDistance(centre, piece.centre) <= reach + piece.radius);
    return path({ type: "GeometryCollection", geometries: near.map(({ shape }) => shape) }) ?? "";
  };
  const { land, borders, states } = (pieces ??= decode());
  return { land: draw(land), borders: draw(borders), states: draw(states) };
}
