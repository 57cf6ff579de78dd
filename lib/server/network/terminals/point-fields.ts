import { TERMINAL_KINDS, type Terminal } from "@/lib/network/types";
import { choice, invalidField, optional, parse, type Input } from "@/lib/server/core/fields";

/** A form's kind of terminal, and the codes of the carriers ticked as `owner-ID`. */
export function readPoint(input: Input, carriers: { id: string; code: string }[]): Pick<Terminal, "kind" | "owners"> {
  const kind = parse({ kind: optional(choice("Kind", TERMINAL_KINDS)) }, input).kind ?? "terminal";
  const owners = carriers.filter(({ id }) => input[`owner-${id}`] === "on").map(({ code }) => code);
  if (kind === "shared" && owners.length < 2) throw invalidField("kind", "A shared point needs two or more owners.");
  if ((kind === "switch" || kind === "exchange") && owners.length !== 1)
    throw invalidField("kind", "A switch or exchange point needs exactly one owner.");
  return { kind, owners };
}
