import type { Mapping } from "./input";
import { withoutCurrency } from "./numbers";

export interface Column {
  /** Number columns lend each other their convention, and so do dates. Coordinates often come from another program. */
  type: "text" | "number" | "date" | "degrees";
  required?: boolean;
  /** The column is neither required nor suspected in a file that has this other one. */
  unless?: string;
  /** The file can be read without it, so a header that has it twice is read as if it had none. */
  dispensable?: boolean;
  /** Other headings that mean the same. The column's own name wins over them. */
  aliases?: readonly string[];
  /** Headings that are taken only where there is no better one. */
  lastResorts?: readonly string[];
  /** Failing those too, a heading that fits the earliest of these, and that no other column has taken. */
  guesses?: readonly RegExp[];
  /** An unused heading whose key fits this may well be the column, so the user is asked. */
  suspect?: RegExp;
  /** NULL or a dash in it is not read as a blank. */
  literal?: boolean;
}

export type Columns<Name extends string> = Record<Name, Column>;

/** The columns that a file of rejected rows has after the original ones. */
export const REASON_HEADING = "Why rejected";
export const SURPLUS_HEADING = "Surplus cell";

/** Every heading made of one of `firsts` and one of `seconds`. */
export function phrases(firsts: readonly string[], seconds: readonly string[]): string[] {
  return firsts.flatMap((first) => seconds.map((second) => `${first} ${second}`));
}

/** "Valid From", "valid_from" and "validFrom" have one key, and so have "Cost (EUR)" and "cost". */
export function keyOf(heading: string): string {
  const bare = heading
    .slice(0, 200)
    .replace(/\s*[([]([^)\]]+)[)\]]$|[ _](?:in )?([A-Z]{3})$/, (whole, bracketed?: string, code?: string) =>
      withoutCurrency(bracketed ?? code ?? "").rest === "" ? "" : whole,
    );
  return bare
    .normalize("NFD")
    .toLowerCase()
    .replaceAll("ł", "l")
    .replace(/[^\p{L}\p{N}%]/gu, "");
}

/** Fits the keys of the headings that are made of one word from each list in turn. A list's words are parted by commas. */
export function headingsLike(...lists: string[]): RegExp {
  return new RegExp(`^${lists.map((list) => `(?:${list.split(",").map(keyOf).join("|")})`).join("")}$`, "u");
}

/** Whether one letter added, dropped, changed or swapped with its neighbour turns `a` into `b`. */
export function oneSlipApart(a: string, b: string): boolean {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  const same = (skipA: number, skipB: number): boolean => a.slice(at + skipA) === b.slice(at + skipB);
  return same(1, 0) || same(0, 1) || same(1, 1) || (a[at] === b[at + 1] && a[at + 1] === b[at] && same(2, 2));
}

/** The position of a heading that the user chose, or -1. */
export function mappedPosition(headings: readonly string[], heading: string): number {
  const wanted = heading.trim();
  if (wanted === "") return -1;
  const exact = headings.indexOf(wanted);
  return exact >= 0 ? exact : headings.findIndex((other) => other.toLowerCase() === wanted.toLowerCase());
}

/** Returns what finds, in a row of headings, every position at which each column may stand. */
export function headingMatcher<Name extends string>(
  columns: Columns<Name>,
  mapping: Mapping,
): (headings: string[]) => Map<Name, number[]> {
  const names = (Object.keys(columns) as Name[]).filter((name) => mapping[name] !== null);
  const ranks = names.map((name) =>
    [[name], columns[name].aliases ?? [], columns[name].lastResorts ?? []].map((rank) => new Set(rank.map(keyOf))),
  );
  return (headings) => {
    const mapped = names.map((name) => mappedPosition(headings, mapping[name] ?? ""));
    const keys = headings.map((heading, position) => (mapped.includes(position) ? "" : keyOf(heading)));
    const find = (wanted: Set<string>): number[] =>
      keys.flatMap((key, position) => (wanted.has(key) ? [position] : []));
    const found = new Map<Name, number[]>();
    names.forEach((name, at) => {
      const positions = mapped[at] >= 0 ? [mapped[at]] : ranks[at].map(find).find(({ length }) => length > 0);
      if (positions) found.set(name, positions);
    });
    const taken = new Set([...found.values()].flat());
    for (const name of names.filter((one) => !found.has(one))) {
      const [best, next] = (columns[name].guesses ?? []).flatMap((guess) =>
        keys.flatMap((key, position) => (key !== "" && !taken.has(position) && guess.test(key) ? position : [])),
      );
      // A heading that stands twice, or in the place of one that the user chose, is no safe guess.
      if (best === undefined || (next !== best && keys[next] === keys[best]) || mapping[name]) continue;
      found.set(name, [best]);
      taken.add(best);
    }
    return found;
  };
}
