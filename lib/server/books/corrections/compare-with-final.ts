import type { Tx } from "@/lib/server/core/db";
import { STORED_INPUTS } from "@/lib/server/core/stored/inputs";
import { isSameSubstance } from "@/lib/settlement/input-changes";
import type { SettlementInputs } from "@/lib/settlement/inputs";

export async function inputsOfRevision(tx: Tx, periodId: string, revision: number): Promise<SettlementInputs> {
  const where = { periodId_revision: { periodId, revision } };
  return STORED_INPUTS.read((await tx.settlement.findUniqueOrThrow({ where, select: { inputs: true } })).inputs);
}

export async function differsFromFinal(tx: Tx, periodId: string, now: SettlementInputs): Promise<boolean> {
  return !isSameSubstance(await inputsOfRevision(tx, periodId, now.revision - 1), now);
}
