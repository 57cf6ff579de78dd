import { toDateOrNull } from "@/lib/base/dates";
import { requireRole, type Actor } from "@/lib/server/core/access";
import type { Tx } from "@/lib/server/core/db";
import { choice, day, decimal, flag, optional, parse, type Input, invalidField } from "@/lib/server/core/fields";
import { write } from "@/lib/server/core/write";
import type { Period } from "@/lib/server/generated/client";
import { SOURCE_KINDS, type SourceKind } from "@/lib/settlement/sources/kinds";
import { findUnfinishedPeriod } from "./find-period";

export async function requireFreeSource(tx: Tx, period: Period, source: SourceKind): Promise<void> {
  if (source !== period.source && (await tx.tourLoad.count({ where: { periodId: period.id } })) > 0)
    throw invalidField("source", "This period's freight has been dispatched, so its costs keep their source.");
}

export async function updatePeriod(actor: Actor, input: Input): Promise<void> {
  requireRole(actor, "admin");
  const { reportsDueOn, ...data } = parse(
    {
      correctsGeography: flag(),
      reportsDueOn: optional(day("Reports due")).transform(toDateOrNull),
      source: choice("Cost source", SOURCE_KINDS),
      priceIndex: decimal("Price index", { digits: 4, min: 0.1, max: 10 }),
    },
    input,
  );
  await write(actor, "period.changed", input, async (tx, log) => {
    const before = await findUnfinishedPeriod(tx, actor, input.periodId);
    await requireFreeSource(tx, before, data.source);
    const after = await tx.period.update({
      where: { id: before.id },
      data: { ...data, reportsDueOn: reportsDueOn ?? undefined },
    });
    return log({ period: after, before, after });
  });
}
