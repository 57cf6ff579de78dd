import { requireFreshLogin, requireRole, type Actor } from "@/lib/server/core/access";
import { bankFields } from "@/lib/server/core/bank-fields";
import type { Input } from "@/lib/server/core/fields";
import { findCarrier } from "@/lib/server/core/find-carrier";
import { ADMINS, announce } from "@/lib/server/core/notifications/announce";
import { write } from "@/lib/server/core/write";
import { bookkeepingOf } from "./get-bookkeeping";

/**
 * Sets the account that a carrier pays from and is paid into. The admins and its managers hear of it,
 * even the one who did it, in case someone else holds that login.
 */
export async function saveBank(actor: Actor, input: Input): Promise<void> {
  requireRole(actor, "admin", "manager");
  await write(actor, "carrier.bank_changed", input, async (tx, log) => {
    const carrier = await findCarrier(tx, actor, input.carrierId);
    const { id, name, bank: before } = bookkeepingOf(carrier);
    requireFreshLogin(actor);
    const saved = await tx.carrier.update({ where: { id }, data: { bank: bankFields(input) } });
    const logged = await log({ carriers: [carrier.code], before, after: bookkeepingOf(saved).bank });
    await announce(tx, { OR: [ADMINS, { carrierId: id, role: "manager" }] }, null, {
      key: `bank ${logged.number}`,
      title: () => `${actor.name} changed the bank details of ${name}`,
      path: `/bookkeeping/${id}`,
    });
    return logged;
  });
}
