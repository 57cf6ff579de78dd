import { toDateOrNull } from "@/lib/base/dates";
import { requireRole, type Actor } from "@/lib/server/core/access";
import { choice, day, decimal, flag, optional, parse, type Input, invalidField } from "@/lib/server/core/fields";
import { write } from "@/lib/server/core/write";
import { SOURCE_KINDS } from "@/lib/settlement/sources/kinds";
import { findUnfinishedPeriod } from "./find-period";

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
    if (data.source !== before.source && (await tx.tourLoad.count({ where: { periodId: before.id } })) > 0)
      throw invalidField("source", "This period's freight has been dispatched, so its costs keep their source.");
    const after = await tx.period.update({
      where: { id: before.id },
      data: { ...data, reportsDueOn: reportsDueOn ?? undefined },
    });
    return log({ period: after, before, after });
  });
}
