import { ROWS_SEARCHED } from "./header";
import { meansNothing } from "./placeholders";
import { withLostZeros } from "./references";
import { cleanCell, type Sheet } from "./sheet";
import { DISTANCE_WORDS, unitsNamedIn } from "./units";

/**
 * A sheet with terminals along its top and down its side, as the list of origin, destination and distance that it
 * stands for. Any other sheet comes back as it is. The corner cell may name the unit.
 */
export function matrixAsList(sheet: Sheet, terminals: ReadonlySet<string>): Sheet {
  const isTerminal = (cell: string): boolean => [cell, ...withLostZeros(cell)].some((code) => terminals.has(code));
  const head = sheet.head(ROWS_SEARCHED).map((cells) => cells.map(cleanCell));
  const top = head.findIndex((cells) => cells.some(isTerminal));
  const [corner = "", ...across] = head[top] ?? [];
  if (isTerminal(corner) || across.filter(isTerminal).length < 2) return sheet;
  const [side = "", ...figures] = head.slice(top + 1).find((cells) => cells.some(Boolean)) ?? [];
  if (!across.includes(side) || figures.some((cell) => /\p{L}{3}/u.test(cell) && isTerminal(cell))) return sheet;

  const units = unitsNamedIn(corner, DISTANCE_WORDS);
  const headings = ["origin", "destination", units.length === 1 ? units[0] : "distance"];
  return {
    ...sheet,
    head: () => [...Array.from({ length: top }, () => []), headings],
    scan: (visit) =>
      sheet.scan(([origin = "", ...cells], row) => {
        if (row <= top + 1) return;
        cells.forEach((cell, at) => {
          const text = cleanCell(cell);
          const isGiven = text !== "" && !meansNothing(text) && cleanCell(origin) !== across[at];
          if (isGiven) visit([origin, across[at] ?? "", cell], row);
        });
      }),
  };
}
