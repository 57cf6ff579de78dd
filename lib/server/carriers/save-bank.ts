import { requireFreshLogin, requireRole, type Actor } from "../access";
import { bankFields } from "../bank-fields";
import type { Input } from "../fields";
import { ADMINS, announce } from "../notices/announce";
import { write } from "../write";
import { findCarrier } from "./find-carrier";

/**
 * Sets the account that a carrier pays from and is paid into. The admins and its managers hear of it,
 * even the one who did it, in case someone else holds that login.
 */
export async function saveBank(actor: Actor, input: Input): Promise<void> {
  requireRole(actor, "admin", "manager");
  await write(actor, "Changed bank details", input, async (tx, log) => {
    const { id, name } = await findCarrier(tx, actor, input.carrierId);
    requireFreshLogin(actor);
    await tx.carrier.update({ where: { id }, data: { bank: bankFields(input) } });
    const { number } = await log({});
    await announce(tx, { OR: [ADMINS, { carrierId: id, role: "manager" }] }, null, {
      key: `bank ${number}`,
      title: () => `${actor.name} changed the bank details of ${name}`,
      path: `/bookkeeping/${id}`,
    });
  });
}
