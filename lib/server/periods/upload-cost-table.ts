import { sha256 } from "@/lib/base/digest";
import { costsToBytes } from "@/lib/files/cost-bytes";
import { requireRole, type Actor } from "@/lib/server/core/access";
import { getAlliance } from "@/lib/server/core/alliance/get-alliance";
import { db } from "@/lib/server/core/db";
import type { Input } from "@/lib/server/core/fields";
import { readOffThread } from "@/lib/server/core/read-off-thread";
import { readSettings, requireFile, toInputFile } from "@/lib/server/core/upload";
import { write } from "@/lib/server/core/write";
import { membersOf } from "@/lib/server/network/carriers/membership";
import { findPeriod, findUnfinishedPeriod } from "./find-period";
import { requireFreeSource } from "./update-period";

/**
 * Replaces the period's coalition costs, makes them its cost source, and returns the members they cover.
 * A table can be very large, so `receive` is called only once the actor is known to be allowed.
 */
export async function uploadCostTable(
  actor: Actor,
  periodId: string,
  receive: () => Promise<Input>,
): Promise<string[]> {
  requireRole(actor, "admin");
  const period = await findPeriod(db(), actor, periodId);
  const input = await receive();
  const file = await toInputFile(requireFile(input, "file"));
  const carriers = new Set((await membersOf(db(), period)).map((member) => member.code));
  const options = { ...readSettings(input), currencyDigits: (await getAlliance()).currencyDigits, carriers };
  const { table, notices } = await readOffThread({ task: "cost-table", file, options });
  for (const notice of notices) actor.notify?.(notice);
  const costs = costsToBytes(table.costs);
  const data = { fileName: file.name, members: table.members, costs, digest: sha256(costs), uploadedAt: new Date() };
  await write(
    actor,
    "period.cost_table_uploaded",
    { periodId, file: file.name, members: table.members, digest: data.digest },
    async (tx, log) => {
      await requireFreeSource(tx, await findUnfinishedPeriod(tx, actor, periodId), "table");
      const before = await tx.costTable.findUnique({ where: { periodId }, omit: { costs: true } });
      await tx.costTable.deleteMany({ where: { periodId } });
      await tx.costTable.createMany({ data: { periodId, ...data } });
      await tx.period.update({ where: { id: periodId }, data: { source: "table" } });
      return log({ period, carriers: [...(before?.members ?? []), ...data.members], before, after: data });
    },
  );
  return table.members;
}
