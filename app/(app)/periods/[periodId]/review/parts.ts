import type { Review } from "@/lib/server/books/settlements/get-review";
import type { Formats } from "@/lib/text/format";

export interface ReviewProps {
  review: Review;
  formats: Formats;
}

export function namesOf({ books }: Review, codes: string[]): string[] {
  return codes.map((code) => books.lines.find((line) => line.code === code)?.name ?? code);
}

/** A group as its codes. One that holds most of a large alliance is named by who is not in it. */
export function groupLabel({ allocation }: Review, codes: string[]): string {
  const outside = allocation.members.map(({ code }) => code).filter((code) => !codes.includes(code));
  if (codes.length <= 6 || outside.length >= codes.length) return codes.join(" + ");
  return outside.length === 0 ? "All members" : `All but ${outside.join(", ")}`;
}
