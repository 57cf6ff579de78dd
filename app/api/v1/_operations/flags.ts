import { z } from "zod";
import { type FlaggedReport, eachFlag } from "@/lib/server/books/approvals/open-flags";
import { CARRIER } from "../_lib/schemas";

export const REFUSE_FLAGGED = z
  .boolean()
  .optional()
  .describe("Refuses if a report looks out of line. Otherwise the call goes through, and its answer has the flags.");

export const FLAGS = z.array(z.object({ carrier: CARRIER, text: z.string() })).describe("What looks out of line.");

export function flagsJson(flagged: FlaggedReport[]): z.input<typeof FLAGS> {
  return eachFlag(flagged).map(({ code, text }) => ({ carrier: code, text }));
}
