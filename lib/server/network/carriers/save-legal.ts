import { type Actor, requireRole } from "@/lib/server/core/access";
import type { Input } from "@/lib/server/core/fields";
import { findCarrier } from "@/lib/server/core/find-carrier";
import { legalFields } from "@/lib/server/core/legal-fields";
import { storedLegal } from "@/lib/server/core/stored/bookkeeping";
import { write } from "@/lib/server/core/write";

/** Sets who a carrier is on its invoices. Those that have been issued stay as they are. */
export async function saveLegal(actor: Actor, input: Input): Promise<void> {
  requireRole(actor, "admin", "manager");
  await write(actor, "carrier.legal_changed", input, async (tx, log) => {
    const { id, code, legal } = await findCarrier(tx, actor, input.carrierId);
    const saved = await tx.carrier.update({ where: { id }, data: { legal: legalFields(input) } });
    return log({ carriers: [code], before: storedLegal(legal), after: storedLegal(saved.legal) });
  });
}
