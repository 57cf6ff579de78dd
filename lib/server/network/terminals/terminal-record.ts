import type { RecordOf } from "@/lib/audit/records";
import { sortedCodes } from "@/lib/base/codes";
import type { Terminal } from "@/lib/server/generated/client";

/** A terminal as the audit log keeps it. */
export function terminalRecord(
  terminal: Terminal & { owners: { code: string }[] },
): RecordOf<"terminal"> & { owners: string[] } {
  return { ...terminal, owners: sortedCodes(terminal.owners.map(({ code }) => code)) };
}
