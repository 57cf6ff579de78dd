import { getAlliance } from "@/lib/server/core/alliance/get-alliance";
import type { Tx } from "@/lib/server/core/db";
import { commonChanges, memberChanges } from "@/lib/settlement/input-changes";
import type { SettlementInputs } from "@/lib/settlement/inputs";
import { formatsFor } from "@/lib/text/format";

export async function inputsOfRevision(tx: Tx, periodId: string, revision: number): Promise<SettlementInputs> {
  const where = { periodId_revision: { periodId, revision } };
  return (await tx.settlement.findUniqueOrThrow({ where, select: { inputs: true } }))
    .inputs as unknown as SettlementInputs;
}

export async function differsFromFinal(tx: Tx, periodId: string, now: SettlementInputs): Promise<boolean> {
  const before = await inputsOfRevision(tx, periodId, now.revision - 1);
  const formats = formatsFor(await getAlliance(tx));
  const codes = [...before.members, ...now.members].map(({ code }) => code);
  return (
    commonChanges(before, now, formats).length > 0 ||
    codes.some((code) => memberChanges(before, now, code, formats).length > 0)
  );
}
