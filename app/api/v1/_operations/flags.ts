import { z } from "zod";
import type { FlaggedReport } from "@/lib/server/books/approvals/open-flags";
import { CARRIER } from "../_lib/schemas";

export const REFUSE_FLAGGED = z
  .boolean()
  .optional()
  .describe("Refuses if a report looks out of line. Otherwise the call goes through, and its answer has the flags.");

export const FLAGS = z.array(z.object({ carrier: CARRIER, text: z.string() })).describe("What looks out of line.");

export function flagsJson(flagged: FlaggedReport[]): z.input<typeof FLAGS> {
  return flagged.flatMap(({ code, flags }) => flags.map((text) => ({ carrier: code, text })));
}
