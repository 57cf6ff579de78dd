import { ownCarrierId, type Actor } from "@/lib/server/core/access";
import { db, type Tx } from "@/lib/server/core/db";
import type { Input } from "@/lib/server/core/fields";
import { findCarrier } from "@/lib/server/core/find-carrier";
import type { DisputeMessage, Prisma } from "@/lib/server/generated/client";
import { findPeriod, toPeriodView, type PeriodView } from "@/lib/server/periods/find-period";
import type { DisputableLine } from "@/lib/settlement/disputes";

export interface DisputeView {
  id: string;
  carrierId: string;
  carrierName: string;
  line: DisputableLine;
  isOpen: boolean;
  messages: DisputeMessage[];
}

export async function findDisputes(tx: Tx, where: Prisma.DisputeWhereInput): Promise<DisputeView[]> {
  const rows = await tx.dispute.findMany({
    where,
    include: { carrier: true, messages: { orderBy: { id: "asc" } } },
    orderBy: { id: "desc" },
  });
  return rows.map(({ id, carrier, line, closedAt, messages }) => ({
    id,
    carrierId: carrier.id,
    carrierName: carrier.name,
    line,
    isOpen: !closedAt,
    messages,
  }));
}

/** A period's disputes that the actor may see, or those of `carrierId`. */
export async function listDisputes(
  actor: Actor,
  input: Input,
): Promise<{ period: PeriodView; disputes: DisputeView[] }> {
  const carrierId = input.carrierId ? (await findCarrier(db(), actor, input.carrierId)).id : ownCarrierId(actor);
  const period = await findPeriod(db(), actor, input.periodId);
  return { period: toPeriodView(period), disputes: await findDisputes(db(), { periodId: period.id, carrierId }) };
}
