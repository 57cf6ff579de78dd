import type { Money } from "@/lib/base/money";
import { isOverseer, type Actor } from "@/lib/server/core/access";
import { getAlliance } from "@/lib/server/core/alliance/get-alliance";
import type { Tx } from "@/lib/server/core/db";
import { toPeriodView, type PeriodView } from "@/lib/server/periods/find-period";
import type { Books } from "@/lib/settlement/books";
import { commonChanges, memberChanges } from "@/lib/settlement/input-changes";
import { formatsFor } from "@/lib/text/format";
import { inputsOfRevision } from "./compare-with-final";

export interface Revisions {
  /** The revisions that the actor can open. */
  available: number[];
  /** Why the period is being corrected, while it is. */
  underWay: string | null;
  /** For a correction. `changes` covers the lines in view and what is common to all. */
  correction: {
    reason: string;
    changes: { name: string | null; text: string }[];
    carriedInto: PeriodView | null;
  } | null;
  /** The adjustments that the lines in view settle in this period. */
  carriedIn: { carrierId: string; from: PeriodView; revision: number; amount: Money }[];
}

/** How books that were loaded for this actor relate to other revisions and periods. */
export async function revisionsOf(
  tx: Tx,
  actor: Actor,
  { settlementId, period, revision, lines }: Books,
): Promise<Revisions> {
  const inView = { carrierId: { in: lines.map(({ carrierId }) => carrierId) } };
  const all = await tx.settlement.findMany({
    where: { periodId: period.id, status: isOverseer(actor) ? undefined : { not: "draft" }, lines: { some: inView } },
    select: { revision: true, reason: true },
    orderBy: { revision: "asc" },
  });
  const available = all.map((one) => one.revision);
  const underWay = (await tx.period.findUniqueOrThrow({ where: { id: period.id } })).correctionReason;
  if (revision === 1) {
    const rows = await tx.adjustment.findMany({
      where: { periodId: period.id, ...inView },
      include: { settlement: { select: { period: true, revision: true } } },
    });
    const carriedIn = rows.map(({ carrierId, amount, settlement }) => ({
      carrierId,
      amount,
      from: toPeriodView(settlement.period),
      revision: settlement.revision,
    }));
    return { available, underWay, correction: null, carriedIn };
  }

  const formats = formatsFor(await getAlliance(tx));
  const [before, after] = [
    await inputsOfRevision(tx, period.id, revision - 1),
    await inputsOfRevision(tx, period.id, revision),
  ];
  const changes = [
    ...commonChanges(before, after, formats).map((text) => ({ name: null, text })),
    ...lines.flatMap(({ code, name }) => memberChanges(before, after, code, formats).map((text) => ({ name, text }))),
  ];
  const target = await tx.period.findFirst({ where: { adjustments: { some: { settlementId, ...inView } } } });
  const reason = all.find((one) => one.revision === revision)?.reason ?? "";
  return {
    available,
    underWay,
    correction: { reason, changes, carriedInto: target && toPeriodView(target) },
    carriedIn: [],
  };
}
