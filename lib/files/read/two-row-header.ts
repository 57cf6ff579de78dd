/**
 * The headings of a header in two rows, such as "Origin" above "City" and "State", or null if the rows are no such
 * thing. An upper heading spans the blank cells to its right. `isKnown` tells whether a heading names a column.
 */
export function joinedHeadings(
  upper: readonly string[],
  lower: readonly string[],
  isKnown: (heading: string) => boolean,
): string[] | null {
  if (!upper.some(Boolean) || !lower.some(Boolean) || lower.some((cell) => /^[-+]?\d/.test(cell))) return null;
  let [span, needsUpper, needsLower] = ["", false, false];
  const headings = Array.from({ length: Math.max(upper.length, lower.length) }, (_, at) => {
    const [top = "", low = ""] = [upper[at], lower[at]];
    span = top || span;
    if (low === "" || low === top) {
      needsUpper ||= low === "" && isKnown(top);
      return top;
    }
    const both = `${span} ${low}`.trim();
    if (span !== "" && isKnown(both)) {
      needsUpper = needsLower = true;
      return both;
    }
    needsLower ||= isKnown(low);
    return isKnown(low) ? low : both;
  });
  return needsUpper && needsLower ? headings : null;
}
