import type { PlaceMatch } from "./types";

/** Whether a place's rows are used on a guess. A ZIP that only got its zeros back is none. */
export function isDoubtful({ terminal, note, applied }: Pick<PlaceMatch, "terminal" | "note" | "applied">): boolean {
  return terminal !== null && applied !== "choice" && note !== null && !note.startsWith("the ZIP ");
}
