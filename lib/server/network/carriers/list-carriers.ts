import { byCode } from "@/lib/base/codes";
import { toDay, toDayOrNull, type Day } from "@/lib/base/dates";
import { ownCarrierId, type Actor } from "@/lib/server/core/access";
import { db } from "@/lib/server/core/db";

export interface CarrierView {
  id: string;
  code: string;
  name: string;
  joinedOn: Day;
  leftOn: Day | null;
  /** Of its reports' costs, where that is not the alliance's. */
  currency: string | null;
}

/** Every carrier for an overseer; for anyone else, their own. */
export async function listCarriers(actor: Actor): Promise<CarrierView[]> {
  const carriers = await db().carrier.findMany({ where: { id: ownCarrierId(actor) } });
  return carriers
    .map(({ id, code, name, joinedOn, leftOn, currency }) => ({
      currency,
      id,
      code,
      name,
      joinedOn: toDay(joinedOn),
      leftOn: toDayOrNull(leftOn),
    }))
    .sort(byCode);
}
