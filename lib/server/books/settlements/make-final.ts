import type { AuditEvent } from "@/lib/audit/events";
import { addDays, toDate, toDay } from "@/lib/base/dates";
import { settingsOf } from "@/lib/server/core/alliance/get-settings";
import type { Logged } from "@/lib/server/core/audit/record";
import type { Tx } from "@/lib/server/core/db";
import { carryForward } from "../corrections/adjustments";
import type { Draft } from "./find-current-draft";
import { settlementSeal } from "./seal";

interface Signature {
  by: string;
  at: Date;
  overrideReason: string | null;
}

/** Numbers a settlement, seals it into the audit log and closes it for good. A correction leaves its adjustments. */
export async function makeFinal<Entry extends Logged>(
  tx: Tx,
  { id, periodId, revision }: Omit<Draft, "period" | "status">,
  { by, at, overrideReason }: Signature,
  log: (event: AuditEvent<"settlement.finalised">) => Promise<Entry>,
): Promise<Entry> {
  const number = ((await tx.settlement.aggregate({ _max: { number: true } }))._max.number ?? 0) + 1;
  const dueOn = toDate(addDays(toDay(at), (await settingsOf(tx)).paymentDays));
  await tx.settlement.updateMany({
    where: { id },
    data: { number, dueOn, finalisedAt: at, finalisedBy: by, overrideReason },
  });
  const lines = await tx.settlementLine.findMany({
    where: { settlementId: id },
    select: { share: true, carrier: { select: { code: true } } },
  });
  const entry = await log({
    period: { periodId },
    carriers: lines.map(({ carrier }) => carrier.code),
    losers: lines.flatMap(({ share, carrier }) => (share < 0n ? carrier.code : [])).sort(),
    ...{ number, revision, dueOn, overrideReason },
    seal: await settlementSeal(tx, id),
  });
  await tx.settlement.updateMany({
    where: { id },
    data: { status: "final", auditEntry: entry.number, auditHash: entry.hash },
  });
  await tx.period.update({ where: { id: periodId }, data: { status: "final", correctionReason: null } });
  if (revision > 1) await carryForward(tx, { id, periodId, revision });
  return entry;
}
