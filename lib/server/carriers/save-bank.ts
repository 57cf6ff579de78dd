import { requireRole, type Actor } from "../access";
import { bankFields } from "../bank-fields";
import type { Input } from "../fields";
import { ADMINS, announce } from "../notices/announce";
import { write } from "../write";
import { findCarrier } from "./find-carrier";

/** Sets the account that a carrier pays from and is paid into. The admins and its own managers hear of it. */
export async function saveBank(actor: Actor, input: Input): Promise<void> {
  requireRole(actor, "admin", "manager");
  await write(actor, "Changed bank details", input, async (tx, log) => {
    const { id, name } = await findCarrier(tx, actor, input.carrierId);
    await tx.carrier.update({ where: { id }, data: { bank: bankFields(input) } });
    const { number } = await log({});
    await announce(tx, { OR: [ADMINS, { carrierId: id, role: "manager" }], id: { not: actor.userId } }, null, {
      key: `bank ${number}`,
      title: () => `${actor.name} changed the bank details of ${name}`,
      path: `/bookkeeping/${id}`,
    });
  });
}
