import { AppError } from "@/lib/base/errors";
import { OVERSEERS } from "@/lib/base/roles";
import { requireFreshLogin, requireRole, type Actor } from "@/lib/server/core/access";
import { choice, flag, parse, text, type Input } from "@/lib/server/core/fields";
import { write } from "@/lib/server/core/write";
import { findUser } from "./find-user";

/** Renames, promotes or disables a user. No one moves between a carrier and the alliance. */
export async function updateUser(actor: Actor, input: Input): Promise<void> {
  requireRole(actor, "admin", "manager");
  await write(actor, "user.changed", input, async (tx, log) => {
    const user = await findUser(tx, actor, input);
    const roles = user.carrierId === null ? OVERSEERS : (["manager", "staff"] as const);
    const { name, role, disabled } = parse(
      { name: text("Name"), role: choice("Role", roles), disabled: flag() },
      input,
    );
    if (user.id === actor.userId && (disabled || role !== user.role)) {
      throw new AppError("conflict", "You cannot disable your own login or change your own role.");
    }
    if (role !== user.role || (user.disabledAt && !disabled)) requireFreshLogin(actor);
    const ended = disabled ? { deleteMany: {} } : undefined;
    const disabledAt = disabled ? (user.disabledAt ?? new Date()) : null;
    const after = await tx.user.update({
      where: { id: user.id },
      data: { name, role, disabledAt, sessions: ended, links: ended, tokens: ended },
    });
    // Two admins disabling each other at once would each pass the check above.
    if ((await tx.user.count({ where: { role: "admin", disabledAt: null } })) === 0) {
      throw new AppError("conflict", "The alliance needs at least one admin.");
    }
    return log({ carriers: [user], before: user, after });
  });
}
