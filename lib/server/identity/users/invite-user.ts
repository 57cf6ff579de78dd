import { randomUUID } from "node:crypto";
import { OVERSEERS, ROLES } from "@/lib/base/roles";
import { ownCarrierId, requireFreshLogin, requireRole, type Actor } from "@/lib/server/core/access";
import { db } from "@/lib/server/core/db";
import { choice, email, id, invalidField, optional, parse, text, type Input } from "@/lib/server/core/fields";
import { findCarrier } from "@/lib/server/core/find-carrier";
import { ADMINS, announce } from "@/lib/server/core/notifications/announce";
import { write } from "@/lib/server/core/write";
import { guessAddress } from "../auth/guesses";
import { sendLink } from "../auth/send-link";

/**
 * An address can have one login, so a refusal tells a manager that someone outside its carrier has this one.
 * That is rationed, and the admins hear of it.
 */
async function watchForProbing(actor: Actor, address: string): Promise<void> {
  const carrierId = ownCarrierId(actor);
  if (carrierId === undefined) return;
  const holder = await db().user.findUnique({ where: { email: address } });
  if (await guessAddress(carrierId, async () => !holder || holder.carrierId === carrierId)) return;
  await announce(db(), ADMINS, null, {
    key: `probe ${randomUUID()}`,
    title: () => `${actor.name} tried to invite ${address}, who has a login outside that carrier`,
    path: "/users",
  });
}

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
  const carrierId = isForAlliance ? null : (await findCarrier(db(), actor, wanted)).id;
  requireFreshLogin(actor);
  await watchForProbing(actor, user.email);

  return write(actor, "user.invited", input, async (tx, log) => {
    if (await tx.user.findUnique({ where: { email: user.email } }))
      throw invalidField("email", `${user.email} cannot be invited: each address can have one login only.`);
    const created = await tx.user.create({ data: { ...user, carrierId } });
    return log({ carriers: [created], before: null, after: created }, await sendLink(tx, "invitation", created.id));
  });
}
