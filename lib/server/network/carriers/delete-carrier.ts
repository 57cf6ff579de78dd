import { AppError } from "@/lib/base/errors";
import { requireRole, type Actor } from "@/lib/server/core/access";
import type { Input } from "@/lib/server/core/fields";
import { findCarrier } from "@/lib/server/core/find-carrier";
import { forgetNotifications } from "@/lib/server/core/notifications/forget-notifications";
import { write } from "@/lib/server/core/write";

/** Removes a carrier that was added by mistake. One with any records leaves by date instead. */
export async function deleteCarrier(actor: Actor, input: Input): Promise<void> {
  requireRole(actor, "admin");
  await write(actor, "carrier.removed", input, async (tx, log) => {
    const before = await findCarrier(tx, actor, input.carrierId);
    const { id, code, name } = before;
    await tx.savedAddress.deleteMany({ where: { carrierId: id } });
    await tx.dock.deleteMany({ where: { carrierId: id } });
    await tx.taxRule.deleteMany({ where: { carrierId: id } });
    const none = { none: {} };
    const { count } = await tx.carrier.deleteMany({
      where: {
        id,
        users: none,
        contracts: none,
        reports: none,
        lines: none,
        fixedShares: none,
        terminals: none,
        estimates: none,
        disputes: none,
        imports: none,
        fleets: none,
        ...{ bookings: none, tours: none, loads: none, handled: none, claims: none, evidence: none },
      },
    });
    if (count === 0) {
      throw new AppError(
        "conflict",
        `${name} has users, lanes, fleets, terminals, reports or shares, so it stays on record. Give it a last day instead.`,
      );
    }
    await forgetNotifications(tx, id);
    return log({ carriers: [code], before, after: null });
  });
}
