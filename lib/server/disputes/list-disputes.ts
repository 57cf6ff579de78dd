import type { DisputableLine } from "@/lib/settlement/disputes";
import { ownCarrierId, type Actor } from "../access";
import { findCarrier } from "../carriers/find-carrier";
import { db } from "../db";
import type { Input } from "../fields";
import type { DisputeMessage } from "../generated/client";
import { findPeriod, toPeriodView, type PeriodView } from "../periods/find-period";

export interface DisputeView {
  id: string;
  carrierId: string;
  carrierName: string;
  line: DisputableLine;
  isOpen: boolean;
  messages: DisputeMessage[];
}

/** A period's disputes that the actor may see, or those of `carrierId`. */
export async function listDisputes(
  actor: Actor,
  input: Input,
): Promise<{ period: PeriodView; disputes: DisputeView[] }> {
  const carrierId = input.carrierId ? (await findCarrier(db(), actor, input.carrierId)).id : ownCarrierId(actor);
  const period = await findPeriod(db(), actor, input.periodId);
  const rows = await db().dispute.findMany({
    where: { periodId: period.id, carrierId },
    include: { carrier: true, messages: { orderBy: { id: "asc" } } },
    orderBy: { id: "desc" },
  });
  const disputes = rows.map(({ id, carrier, line, closedAt, messages }) => ({
    id,
    carrierId: carrier.id,
    carrierName: carrier.name,
    line,
    isOpen: !closedAt,
    messages,
  }));
  return { period: toPeriodView(period), disputes };
}
