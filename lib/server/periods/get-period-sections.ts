import { isOverseer, ownCarrierId, type Actor } from "@/lib/server/core/access";
import { db } from "@/lib/server/core/db";
import { findCarrier } from "@/lib/server/core/find-carrier";
import { isMember } from "@/lib/server/network/carriers/membership";
import { SOURCE_TRAITS } from "@/lib/settlement/sources/kinds";
import { findPeriod } from "./find-period";

/** Which of a period's pages have something for the actor. */
export async function getPeriodSections(
  actor: Actor,
  periodId: string,
): Promise<{ takesPart: boolean; hasSettlement: boolean; disputes: number; routesOrders: boolean }> {
  const period = await findPeriod(db(), actor, periodId);
  const carrierId = ownCarrierId(actor);
  const visible = isOverseer(actor) ? {} : { status: { not: "draft" as const }, lines: { some: { carrierId } } };
  return {
    routesOrders: SOURCE_TRAITS[period.source].routesOrders,
    takesPart: isOverseer(actor) || isMember(await findCarrier(db(), actor, carrierId), period),
    hasSettlement: (await db().settlement.count({ where: { periodId, ...visible } })) > 0,
    disputes: await db().dispute.count({ where: { periodId, carrierId } }),
  };
}
