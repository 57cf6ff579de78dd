import { OVERSEERS, ROLES } from "@/lib/roles";
import { requireRole, type Actor } from "../access";

import { findCarrier } from "../carriers/find-carrier";
import { choice, email, id, invalidField, optional, parse, text, type Input } from "../fields";
import { sendLink } from "../notices/send-link";
import { write } from "../write";

/** Adds a user, and returns the token of the link with which it sets its password. */
export async function inviteUser(actor: Actor, input: Input): Promise<string> {
  requireRole(actor, "admin", "manager");
  const user = parse(
    { name: text("Name"), email: email(), role: choice("Role", ROLES), carrierId: optional(id()) },
    input,
  );
  const isForAlliance = OVERSEERS.includes(user.role);
  if (isForAlliance) requireRole(actor, "admin");
  const wanted = user.carrierId ?? actor.carrierId;
  if (!isForAlliance && wanted === null) throw invalidField("carrierId", "Choose the carrier this person works for.");

  return write(actor, "Invited a user", input, async (tx) => {
    const carrierId = isForAlliance ? null : (await findCarrier(tx, actor, wanted)).id;
    if (await tx.user.findUnique({ where: { email: user.email } })) {
      throw invalidField("email", `${user.email} cannot be invited: each address can have one login only.`);
    }
    const created = await tx.user.create({ data: { ...user, carrierId } });
    return sendLink(tx, "invitation", created.id);
  });
}
