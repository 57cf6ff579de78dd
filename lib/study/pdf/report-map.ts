import { BODY } from "@/lib/files/export/pdf/pages";
import { COLOURS, STYLES } from "@/lib/files/export/pdf/styles";
import type { PdfColumn } from "@/lib/files/export/pdf/typesetter";
import type { Position } from "@/lib/files/places/types";
import { projectMap, type MapPlace } from "@/lib/maps/project-map";
import { ReportPages } from "./report-pages";

export const MAP_HEIGHT = 310;

const COLOURS_OF_MAP = { sea: "#e8f1f8", land: "#fbfbf9" };
const MOST_LABELS = 14;

export interface DrawnPlace extends Position {
  code: string;
  /** "" for no label. Earlier places are labelled first. */
  name: string;
  radius: number;
}

/** A map across the page, with dots and lines between them whose `weight` runs from 0 to 1. */
export function drawReportMap(
  { document, typesetter, pages }: ReportPages,
  places: readonly DrawnPlace[],
  lines: readonly { origin: string; destination: string; weight: number }[],
): void {
  const frame = projectMap(
    places.map((place) => ({ ...place, kind: "terminal" })),
    6_000,
    [BODY.width, MAP_HEIGHT],
  );
  const top = pages.space(MAP_HEIGHT);
  const at = new Map(frame.places.map((place) => [place.code, place]));
  document.save().translate(BODY.x, top).rect(0, 0, BODY.width, MAP_HEIGHT).clip();
  document.rect(0, 0, BODY.width, MAP_HEIGHT).fill(COLOURS_OF_MAP.sea);
  const { land, borders, states } = frame.basemap ?? {};
  if (land) document.path(land).fill(COLOURS_OF_MAP.land, "even-odd");
  for (const path of [states, borders]) if (path) document.path(path).lineWidth(0.5).stroke(COLOURS.rule);
  for (const { origin, destination, weight } of lines.toReversed()) {
    const [from, to] = [at.get(origin), at.get(destination)];
    if (!from || !to) continue;
    document
      .strokeOpacity(0.3 + 0.5 * weight)
      .lineWidth(0.5 + 3 * weight)
      .lineCap("round");
    document.moveTo(from.x, from.y).lineTo(to.x, to.y).stroke(COLOURS.brand);
  }
  const labelled: MapPlace[] = [];
  for (const [index, { x, y }] of frame.places.entries())
    document
      .fillOpacity(lines.length > 0 ? 1 : 0.45)
      .circle(x, y, places[index].radius)
      .fill(lines.length > 0 ? COLOURS.ink : COLOURS.brand);
  document.fillOpacity(1);
  for (const place of frame.places) {
    const isCrowded = labelled.some(({ x, y }) => Math.abs(x - place.x) < 70 && Math.abs(y - place.y) < 12);
    if (place.name === "" || isCrowded || labelled.length === MOST_LABELS) continue;
    labelled.push(place);
    const column: PdfColumn =
      place.x < BODY.width - 110 ? { x: place.x + 5, width: 200 } : { x: place.x - 205, width: 200, align: "right" };
    // About as wide as the name, so that lines do not strike it out.
    const width = 4.3 * place.name.length + 2;
    document
      .fillOpacity(0.8)
      .rect(column.align ? place.x - 4 - width : place.x + 4, place.y - 11, width, 10)
      .fill("white");
    document.fillOpacity(1);
    typesetter.paragraph(place.name, { ...STYLES.note, colour: COLOURS.ink }, column).draw(place.y - 12);
  }
  document.restore();
}
