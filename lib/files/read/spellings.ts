import { fold } from "../places/names";
import { quote } from "./faults";

const LEGAL_FORM = / (?:gmbh(?: co kg)?|ag|kg|b ?v|n ?v|ltd|inc|llc|s ?a|s ?r ?l|s ?l|sarl|sp z ?o ?o)$/;

/** The same for all spellings of one carrier. */
export function spellingKey(code: string): string {
  return fold(code).replace(LEGAL_FORM, "").replaceAll(" ", "") || code;
}

/** Notices carriers whose codes differ only by case, punctuation or a legal form. */
export class Spellings {
  private readonly seen = new Set<string>();
  private readonly first = new Map<string, string>();

  /** A warning, the first time that a code resembles an earlier one. */
  meet(code: string): string | null {
    if (this.seen.has(code)) return null;
    this.seen.add(code);
    const key = spellingKey(code);
    const other = this.first.get(key);
    if (other === undefined) this.first.set(key, code);
    return other === undefined
      ? null
      : `${quote(other)} and ${quote(code)} count as two carriers. If they are one, spell them alike`;
  }
}
