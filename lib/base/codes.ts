/** Orders carrier and terminal codes by code unit, so that no locale can move a cent. */
export function compareCodes(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

export function byCode(a: { code: string }, b: { code: string }): number {
  return compareCodes(a.code, b.code);
}

const MAX_CODE_LENGTH = 40;

/** Why `code` cannot name a carrier or terminal, or null if it can. */
export function codeFault(code: string): string | null {
  if (code === "") return "the code is missing";
  if (code.length > MAX_CODE_LENGTH) return `a code has at most ${MAX_CODE_LENGTH} characters`;
  if (code.includes("+")) return `the code "${code}" holds a +, which is kept for joining codes`;
  if (/[\p{Cc}\p{Cs}]/u.test(code)) return "a code cannot hold line breaks or control characters";
  return null;
}

/** The known code that differs from this one in case at most. */
export function sameButForCase(code: string, known: Iterable<string>): string | undefined {
  const upper = code.toUpperCase();
  for (const other of known) if (other.toUpperCase() === upper) return other;
}

export function sortedCodes(codes: readonly string[]): string[] {
  return [...new Set(codes)].sort(compareCodes);
}
