import { type Actor, ownCarrierId, notFound } from "@/lib/server/core/access";
import { type Tx, db } from "@/lib/server/core/db";
import { type Input, parse, id } from "@/lib/server/core/fields";
import { carrierFilter } from "@/lib/server/core/find-carrier";
import { type Page, windowOf, matching } from "@/lib/server/core/paging";
import { Prisma } from "@/lib/server/generated/client";
import type { KeptFleet } from "@/lib/settlement/orders/kept-fleets";

export interface FleetView extends KeptFleet {
  id: string;
  carrierId: string;
  carrierCode: string;
}

export async function findFleets(tx: Tx, where: Prisma.CarrierFleetWhereInput): Promise<FleetView[]> {
  const rows = await tx.carrierFleet.findMany({
    where,
    include: { carrier: { select: { code: true } } },
    orderBy: [{ carrier: { code: "asc" } }, { depot: "asc" }, { id: "asc" }],
  });
  return rows.map(({ carrier, ...fleet }) => ({ ...fleet, carrierCode: carrier.code }));
}

/** A rival's fleet looks like one that does not exist. */
export async function findFleet(tx: Tx, actor: Actor, input: Input): Promise<FleetView> {
  const [fleet] = await findFleets(tx, { id: parse({ fleetId: id() }, input).fleetId, carrierId: ownCarrierId(actor) });
  if (!fleet) throw notFound("fleet");
  return fleet;
}

export async function listFleets(actor: Actor, input: Input): Promise<Page<FleetView>> {
  const carrierId = await carrierFilter(db(), actor, input.carrier);
  return windowOf(await findFleets(db(), { carrierId, depot: matching(input) }), input);
}
