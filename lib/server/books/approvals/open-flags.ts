import type { Tx } from "@/lib/server/core/db";
import { type Input, parse, flag, invalidField } from "@/lib/server/core/fields";
import { type Period, Prisma } from "@/lib/server/generated/client";
import { flagReports } from "@/lib/server/periods/reports/flag-reports";
import { isSameMember } from "@/lib/settlement/input-changes";
import type { SettlementInputs } from "@/lib/settlement/inputs";
import { listOf } from "@/lib/text/format";
import { inputsOfRevision } from "../corrections/compare-with-final";

export interface FlaggedReport {
  carrierId: string;
  code: string;
  name: string;
  flags: string[];
}

/** The flagged reports among those of these carriers. */
export async function flaggedAmong(tx: Tx, period: Period, where: Prisma.CarrierWhereInput): Promise<FlaggedReport[]> {
  const flags = await flagReports(tx, period);
  const carriers = await tx.carrier.findMany({ where, orderBy: { name: "asc" } });
  return carriers
    .map(({ id, code, name }) => ({ carrierId: id, code, name, flags: flags.get(id) ?? [] }))
    .filter((report) => report.flags.length > 0);
}

/** The flags on the reports behind a draft. A correction asks only about the reports that it changes. */
export async function openFlags(tx: Tx, period: Period, inputs: SettlementInputs): Promise<FlaggedReport[]> {
  const before = inputs.revision > 1 ? await inputsOfRevision(tx, period.id, inputs.revision - 1) : null;
  const reported = inputs.members.filter(
    ({ code, estimated }) => !estimated && !(before && isSameMember(before, inputs, code)),
  );
  return flaggedAmong(tx, period, { code: { in: reported.map(({ code }) => code) } });
}

/** Flags forbid nothing, but no one passes them unasked. */
export function requireFlagsAccepted(flagged: FlaggedReport[], input: Input, verb: string): void {
  if (flagged.length === 0 || parse({ acceptFlags: flag() }, input).acceptFlags) return;
  throw invalidField(
    "acceptFlags",
    `Figures of ${listOf(flagged.map(({ name }) => name))} look out of line. Check them, and confirm to ${verb} all the same.`,
  );
}

export function eachFlag(flagged: FlaggedReport[]): { code: string; text: string }[] {
  return flagged.flatMap(({ code, flags }) => flags.map((text) => ({ code, text })));
}
